// Stands in for Node's types when worker/ is compiled, since @types/n3 would bring them in.
