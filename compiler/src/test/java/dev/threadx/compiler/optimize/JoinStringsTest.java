package dev.threadx.compiler.optimize;

import static dev.threadx.Threadx.parse;
import static dev.threadx.compiler.optimize.Rewritten.trusted;
import static org.assertj.core.api.Assertions.assertThat;

import dev.threadx.LimitException;
import dev.threadx.Options;
import dev.threadx.compiler.Both;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

class JoinStringsTest {
  @Test
  void aChainIsJoinedAtOnce() {
    Rewritten.by(JoinStrings.class, trusted("x[0] + '/' + str(x[1]) + ':' + x[0] + '!' + x[0]"))
        .has("concat(")
        .lacks("add(")
        .run()
        .warmedOn(List.of("a", 1))
        .gives(List.of('a', Long.MIN_VALUE), "a/-9223372036854775808:a!a")
        .gives(List.of("", 0.5), "/0.5:!");
  }

  @Test
  void eachPlusFailsInItsTurn() {
    List<Object> calls = new ArrayList<>();
    Function<Object, Object> log = value -> calls.add(value) ? value : null;
    Both both =
        Rewritten.by(JoinStrings.class, trusted("x[0] + '/' + x[1] + $log('end')").with("log", log))
            .run();
    both.fails(List.of(1, "b")).hasMessageContaining("+ needs a number");
    both.fails(List.of("a", 2)).hasMessageContaining("str() makes one");
    assertThat(calls).isEmpty();
  }

  @Test
  void restrictedTextPaysForEachPlus() {
    Both both =
        Rewritten.by(
                JoinStrings.class,
                parse("'a' + str(x) + 'b'", Options.restricted().withMaxBuilt(9)))
            .run()
            .warmedOn(1)
            .gives(-99, "a-99b");
    both.fails(1000).isInstanceOf(LimitException.class);
  }
}
