package dev.threadx.compiler.optimize;

import static dev.threadx.compiler.optimize.Rewritten.trusted;

import java.math.BigDecimal;
import java.time.DayOfWeek;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class IndexConstantsTest {
  @Test
  void aLongListBecomesATable() {
    Rewritten.by(IndexConstants.class, trusted("x in [1, 2, 3.5, 'MONDAY', 'c', null]"))
        .has("holds(members")
        .run()
        .gives(2L, true)
        .gives(new BigDecimal("3.50"), true)
        .gives(DayOfWeek.MONDAY, true)
        .gives('c', true)
        .gives(null, true)
        .gives(4, false)
        .gives(List.of(1), false);
  }

  @Test
  void aShortOneBecomesComparisons() {
    Rewritten.by(IndexConstants.class, trusted("x in [1, 2]"))
        .has("eq(v0, 2)")
        .lacks("among")
        .run()
        .gives(2.0, true)
        .gives("2", false);
  }

  @Test
  void soDoWhatCannotChange() {
    Rewritten.by(IndexConstants.class, trusted("x in $set").with("set", Set.of(1L, 2L)))
        .has("holds(members")
        .run()
        .gives(2, true)
        .gives(3, false);
    Rewritten.by(IndexConstants.class, trusted("x in split('a,b', ',')"))
        .lacks("split")
        .run()
        .gives("b", true)
        .gives("c", false);
    Rewritten.notBy(
        IndexConstants.class, trusted("x in $set").with("set", new HashSet<>(Set.of(1))));
  }
}
