export class SparqlDocument {
  readonly refusal: string | null = null;
  constructor(
    readonly text: string,
    readonly uri = "",
    readonly version = 0,
  ) {}
}
