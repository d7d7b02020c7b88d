/** Valid texts that use every construct between them. */
export const QUERIES = [
  `version "1.2" base <http://e.org/> prefix ex: <a#> prefix long: <b#>
   select distinct ?a (count(distinct *) as ?n) (group_concat(?b ; separator = ", ") as ?all)
   from ex:g from named ex:h where {
     ?a a ex:C ; ex:p ?b , "x"@en--ltr , '''two\nlines'''^^ex:t , -1 , 1.5 , true ; ; ex:q [ ] ; .
     ?a ex:r 1 . filter(?a < ?b && ?c > 1 || ! bound(?b) && - 1 < + 2 * - ?b - -3)
     optional { ?b ex:p [ ex:q 1 ; ex:r [ ex:s ( 1 ( ) [ ex:t 2 ] ) ] ] } .
     { ?a ex:p 1 } union { } minus { [ ex:p 1 ; ex:q 2 ] ex:r 3 ; ex:s 4 }
     graph ?g { service silent <s> { select * { } limit 1 values ?v { 1 } } }
     bind(if(?a not in (1, 2), ex:f(distinct ?a), now()) as ?z) filter not exists { ?a ex:p _:b }
     values (?x ?y) { (1 undef) (ex:a "b") } values ?w { ex:a ex:b } values () { () }
   } group by ?a (str(?b) as ?s) having (sum(?b) > 1) isiri(?a) order by desc(?n) ?a offset 1 limit 2`,
  `ask { ?s ^(^ex:p) / !(^a | ex:q) | ex:r + 1 ; ex:p ? ?o ; ! a * / ( ex:p ) + -1 ; ex: ? ex:a\\. . }`,
  `construct { ?s ex:p ?o ~ ?r {| ex:q 1 ; ex:r 2 |} ~ {| ex:s 3 |} . << ?s ?p ?o ~ ex:i >> }
   where { << << ?a ?b ?c >> ?p <<( ?s ?p "o" )>> >> ex:p ?o bind(<<( ?s a 1 )>> as ?t) }`,
  `construct from <g> where { ?s ?p ?o . ?o ?p ?s }`,
  `describe ?a <b> from <g> where { ?a ?b ?c . ?c ?b 1 . ?a ?d ?e } limit 1`,
  `prefix ex: <a#> load silent <a> into graph <b> ; clear all ; prefix e: <b> move default to <g> ;
   insert data { <a> <b> 1 . graph <g> { <a> <b> 2 } . } ; delete where { ?s ?p ?o } ;
   with <g> delete { ?s ?p 1 } insert { ?s ?p 2 } using named <h> where { ?s ?p 1 . ?s ?q 3 } ;`,
  `define input:inference "x" select ?s , count(*) as ?n with { select * { } } as %a where {
     include %a ?s @en@ex:p ?l ; ex:p{1,3} ?o option (transitive, t_in(?s)) . lateral { let (?x := 1) }
     filter(?l like "a%") } internal sort by ?s textlimit 1`,
];
