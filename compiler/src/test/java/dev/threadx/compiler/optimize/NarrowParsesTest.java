package dev.threadx.compiler.optimize;

import static dev.threadx.compiler.optimize.Rewritten.trusted;

import org.junit.jupiter.api.Test;

class NarrowParsesTest {
  @Test
  void onlyTheKeysThatAreReadAreBuilt() {
    Rewritten.by(NarrowParses.class, trusted("json |> x.a + 1"))
        .has("jsonKeys(", "{a=*}")
        .run()
        .gives("{\"a\": 1, \"b\": [2]}", 2);
    Rewritten.notBy(NarrowParses.class, trusted("json |> len(x)"));
  }
}
