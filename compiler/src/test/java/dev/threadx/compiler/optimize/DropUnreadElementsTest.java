package dev.threadx.compiler.optimize;

import static dev.threadx.compiler.optimize.Rewritten.trusted;

import java.util.List;
import org.junit.jupiter.api.Test;

class DropUnreadElementsTest {
  @Test
  void aCountBuildsNoPairs() {
    Rewritten.by(DropUnreadElements.class, trusted("enumerate |> count"))
        .lacks("pair(")
        .run()
        .gives(List.of(5, 6), 2L);
    Rewritten.notBy(DropUnreadElements.class, trusted("enumerate |> toList"));
  }
}
