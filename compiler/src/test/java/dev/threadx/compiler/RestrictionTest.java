package dev.threadx.compiler;

import static dev.threadx.Steps.lines;
import static dev.threadx.Threadx.condition;
import static dev.threadx.Threadx.parse;
import static dev.threadx.Threadx.pipe;
import static dev.threadx.Threadx.x;
import static dev.threadx.Threadx.xf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.threadx.DeniedException;
import dev.threadx.Options;
import java.io.File;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

@SuppressWarnings("UnnecessaryStringBuilder") // It is test data.
class RestrictionTest {
  public static class Account {
    public Class<?> kind = String.class;

    public int getBalance() {
      return 5;
    }

    public boolean close() {
      throw new AssertionError("was called");
    }
  }

  private static void denied(String text, Object input) {
    Both.text(text)
        .fails(input)
        .isInstanceOf(DeniedException.class)
        .hasMessageContaining("Options.trusted()");
  }

  @Test
  void classesThreadsAndFilesAreOutOfReach() {
    for (Object value : List.of("s", LocalDate.EPOCH, new Account(), DayOfWeek.MONDAY)) {
      denied("x.getClass()", value);
      denied("x.class", value);
      denied("x['cl' + 'ass'] ?? 1", value);
      denied("x.notify()", value);
    }
    denied("x.declaringClass", DayOfWeek.MONDAY);
    denied("x.kind", new Account());
    for (Object value :
        List.of(
            String.class,
            Thread.currentThread(),
            Path.of("pom.xml"),
            new File("pom.xml"),
            getClass().getClassLoader(),
            Account.class.getFields()[0])) {
      for (String text :
          List.of(
              "x.v.name",
              "x.v.toString()",
              "str(x.v)",
              "x['v']()",
              "x.v |> lines",
              "'%s'.formatted(*[x.v])")) {
        denied(text, Map.of("v", value));
      }
    }
    assertThatThrownBy(() -> parse("System.exit(1)")).isInstanceOf(DeniedException.class);
    assertThatThrownBy(() -> parse("java.io.File.listRoots()")).isInstanceOf(DeniedException.class);
  }

  @Test
  void noFunctionLooksIntoWhatIsOutOfReach() {
    for (String text :
        List.of(
            "str(x)",
            "x.toString()",
            "'%s'.formatted(x)",
            "str({k: x})",
            "x.hashCode()",
            "{(x): 1}")) {
      denied(text, List.of(List.of(String.class)));
    }
    denied("x.split('(a+)+b')", "a");
    denied("x.matches('a')", "a");
    Both.text("x.split('\\\\s*[,;]\\\\s*') |> toList").gives("a , b;c", List.of("a", "b", "c"));
  }

  @Test
  void nothingCanBeChanged() {
    List<Integer> list = new ArrayList<>(List.of(1));
    AtomicInteger counter = new AtomicInteger();
    for (String text :
        List.of(
            "x.clear()", "x.add(2)", "x.remove(0)", "x.subList(0, 1).clear()", "x.iterator()")) {
      denied(text, list);
    }
    denied("x.andIncrement", counter);
    denied("x.append('a')", new StringBuilder());
    denied("x.close()", new Account());
    assertThat(list).containsExactly(1);
    assertThat(counter).hasValue(0);
  }

  @Test
  void aWarmSiteChecksEachNewClass() {
    record Named(String name) {}
    Both.text("x.name")
        .warmedOn(new Named("n"))
        .fails(Thread.currentThread())
        .isInstanceOf(DeniedException.class);
  }

  @Test
  void ordinaryReadsAreAllowed() {
    Both.text("[x.balance, x.getBalance()]").gives(new Account(), List.of(5, 5));
    Both.text("[x.plusDays(1).year, x.dayOfWeek.name()]")
        .gives(LocalDate.EPOCH, List.of(1970, "THURSDAY"));
    Both.text("x.stripTrailingZeros().toPlainString().split('5')[0]")
        .gives(new BigDecimal("1.50"), "1.");
    Both.text("x.entrySet() |> map(x.key + x.getValue())").gives(Map.of("a", "b"), List.of("ab"));
  }

  @Test
  void theRestrictionStaysOnTheTextAndOnlyThere() {
    Both.of(pipe(x, condition("x.clear() == null").or(x.eq(1))))
        .fails(new ArrayList<>())
        .isInstanceOf(DeniedException.class);
    Both.of(parse("x.a").call("getClass")).gives(Map.of("a", 1), Integer.class);
    assertThat(xf(Path.of("pom.xml"), lines(), parse("first[:5]"))).isEqualTo("<?xml");
  }

  @Test
  void equalTreesDoNotShareTrust() {
    assertThat(xf(1, parse("x.getClass()", Options.trusted()))).isEqualTo(Integer.class);
    assertThatThrownBy(() -> xf(1, parse("x.getClass()"))).isInstanceOf(DeniedException.class);
  }
}
