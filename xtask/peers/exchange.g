# GAP's side of `cargo xtask exchange`: it loads the exported files in the current directory, and
# prints as JSON what GUAVA finds.
LoadPackage("guava", false);;
SetPrintFormattingStatus("*stdout*", false);
Read("systematic.gap");
systematic := G;;
Read("parity-check.gap");
Read("generator.gap");
code := GeneratorMatCode(G, F);;
consistent := TriangulizedMat(G) = systematic and CheckMatCode(H, F) = code;;
Print("{\"n\": ", WordLength(code), ", \"k\": ", Dimension(code));
Print(", \"weights\": ", WeightDistribution(code), ", \"consistent\": ", consistent, "}\n");
QuitGap(0);
