package dev.threadx.compiler;

import static dev.threadx.Threadx.parse;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.threadx.Expr;
import dev.threadx.Options;
import dev.threadx.ThreadxException;
import dev.threadx.TypeOf;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Jazzer's target, in the fuzz profile; and, as tests, texts that are awkward to print. */
public class FuzzTest {
  /** Any text gives a tree that prints as itself, or an error of ours. */
  public static void fuzzerTestOneInput(byte[] bytes) {
    String text = new String(bytes, UTF_8);
    for (Options options :
        List.of(
            Options.restricted(),
            Options.trusted(),
            Options.restricted().withInput(new TypeOf<List<String>>() {}))) {
      Expr<Object> expr;
      try {
        expr = parse(text, options);
      } catch (ThreadxException refused) {
        continue;
      }
      if (!parse(expr.toString(), options).equals(expr)) {
        throw new AssertionError(text + " prints as " + expr);
      }
      try {
        Object unused = List.of(expr.uses(), expr.interpret());
      } catch (ThreadxException refused) {
        // It is a tree, though not one that can run.
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"- -1", "(-1) ** 2", "{(x): 1}", "(sum)(1)"})
  void textPrintsAsItselfOrIsRefused(String text) {
    fuzzerTestOneInput(text.getBytes(UTF_8));
  }
}
