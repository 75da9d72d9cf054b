package dev.threadx.compiler.optimize;

import static dev.threadx.compiler.optimize.Rewritten.trusted;

import dev.threadx.compiler.Both;
import java.util.List;
import org.junit.jupiter.api.Test;

class PrepareArgumentsTest {
  @Test
  void aConstantPatternIsCompiledOnce() {
    Rewritten.by(PrepareArguments.class, trusted("matches(x, 'a+')"))
        .has("pattern \"a+\"")
        .run()
        .warmedOn("aa")
        .gives("aaa", true)
        .gives("ab", false);
  }

  @Test
  void aBadOneFailsOnlyWhereItIsUsed() {
    Both both =
        Rewritten.by(PrepareArguments.class, trusted("x == '' || matches(x, '(')"))
            .run()
            .gives("", true);
    both.fails("a").hasMessageContaining("no regular expression");
  }

  @Test
  void aWarmPatternFindsWhatAColdOneDoes() {
    Both both =
        Rewritten.by(
                PrepareArguments.class,
                trusted("[findAll(x, 'a*'), replaceAll(x, '(a)|(b)', '<$2$1>')]"))
            .run();
    List<Object> expected = List.of(List.of("", "aa", "", "", ""), "<b><a><a>c<b>");
    both.gives("baacb", expected).warmedOn("ab").gives("baacb", expected);
  }
}
