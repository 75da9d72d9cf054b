package dev.threadx.compiler;

import static dev.threadx.Threadx.call;
import static dev.threadx.Threadx.parse;
import static dev.threadx.Threadx.spread;
import static dev.threadx.Threadx.val;
import static dev.threadx.Threadx.x;
import static java.util.Arrays.asList;
import static java.util.Collections.singletonMap;
import static org.assertj.core.api.Assertions.assertThat;

import dev.threadx.EvaluationException;
import dev.threadx.Threadx;
import dev.threadx.spi.Adapter;
import java.io.IOException;
import java.time.LocalDate;
import java.time.temporal.ChronoField;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.LongBinaryOperator;
import org.junit.jupiter.api.Test;

/** Look-ups, properties, method calls and calls of values. */
@SuppressWarnings("UnnecessaryStringBuilder") // It is test data.
class ReadingTest {
  record Hidden(String name, float ratio) {}

  public static class Bean {
    public int size = 4;

    public String getURL() {
      return "u";
    }

    public boolean isOpen() {
      return true;
    }
  }

  public static class Overloaded {
    public String f(int n) {
      return "int";
    }

    public String f(long n) {
      return "long";
    }

    public String f(Object n) {
      return "Object";
    }

    public String g(String s) {
      return "String";
    }

    public String g(Integer n) {
      return "Integer";
    }

    public long total(long... numbers) {
      return Arrays.stream(numbers).sum();
    }
  }

  interface Scorer {
    int score(String text);
  }

  @Test
  void mapsAreReadByKey() {
    Both.text("x.get(2)")
        .warmedOn(Map.of(2, "m"))
        .gives(Map.of(2, "m"), "m")
        .gives(List.of("a", "b", "c"), "c")
        .gives(new TreeMap<>(Map.of(2L, "long")), "long")
        .gives(new TreeMap<>(Map.of("2", "text")), null);
    Both.text("x[2L]").gives(Map.of(2, "int"), "int");
    Both.text("x.get(null)").gives(Map.of("a", 1), null);
    Both.text("[x.a, x.get('a', 1), x.get('b', 1)]")
        .gives(singletonMap("a", null), asList(null, null, 1));
    Both.text("x.a").gives(new HashMap<>(singletonMap("a", null)), null);
    Both.text("x.a ?? 0").gives(new TreeMap<>(Map.of(1, 1)), 0);
  }

  @Test
  void sequencesAreReadByIndex() {
    Both.text("[x[0], x[-1], x.get(5, 'none')]")
        .gives("abc", List.of("a", "c", "none"))
        .gives(new long[] {1, 2}, List.of(1L, 2L, "none"))
        .gives(new String[] {"s"}, List.of("s", "s", "none"));
    Both.text("x[2]").warmedOn(new int[3]).fails(new int[2]).hasMessageContaining("out of range");
    Both.text("x[1.0]").fails(List.of(1, 2)).hasMessageContaining("whole number");
    Both.text("range(x) |> [x[1], x[-1], x[1:3]]").gives(5, List.of(1, 4, List.of(1, 2)));
    Both.text("x[::-2]").gives(new int[] {1, 2, 3}, new int[] {3, 1});
    Both.text("x[-99999999999999999999:2:9223372036854775807]").gives("abc", "a");
    Both.text("x[::0]").fails("abc").hasMessageContaining("zero");
  }

  @Test
  void nullSafeReadsSkipTheRestOfTheChain() {
    Both.text("x?.a.b.length()")
        .gives(null, null)
        .gives(Map.of(), null)
        .gives(Map.of("a", Map.of("b", "c")), 1);
    Both.text("x?.a.b").fails(singletonMap("a", null)).hasMessageContaining("is null");
    Both.text("x?.[3]").gives(List.of(), null);
    Both.text("x?.length()").gives(null, null).gives("ab", 2);
    Both.trusted("x?.clear()").gives(null, null).gives(new ArrayList<>(), null);
    Both.of(parse("x?.a").at("b")).gives(null, null);
    Both.of(x.atOrNull("a").callOrNull("strip")).gives(singletonMap("a", null), null);
  }

  @Test
  void orElseCoversTheWholePathButNotItsArguments() {
    Both.text("x.a[0].strip() ?? x.b ?? 'c'")
        .gives(null, "c")
        .gives(Map.of("a", List.of(), "b", "b"), "b")
        .gives(Map.of("a", asList((Object) null)), "c")
        .gives(Map.of("a", List.of(" a")), "a");
    Both.text("x[x.key] ?? 0").fails(Map.of()).hasMessageContaining("no key \"key\"");
    Both.text("max(x.a) ?? 0").gives(Map.of("a", List.of()), 0);
    Both.of(x.get("a").as(int.class).orElse(7)).gives(Map.of(), 7);
  }

  @Test
  void propertiesAreComponentsGettersAndFields() {
    Both.text("[x.URL, x.open, x.size, x.get('size'), x.getURL()]")
        .gives(new Bean(), List.of("u", true, 4, 4, "u"));
    Both.text("[x.name, x.name(), x.ratio, x.other ?? 1]")
        .gives(new Hidden("n", 0.5f), List.of("n", "n", 0.5f, 1));
    Both.text("x[0][x[1]]")
        .gives(List.of(new Bean(), "size"), 4)
        .gives(List.of(new Bean(), "URL"), "u");
    Both.text("x.nmae").fails(new Hidden("n", 0)).hasMessageContaining("did you mean \"name\"?");
    Both.of(x(Hidden.class).get(Hidden::ratio).mul(2))
        .gives(new Hidden("n", 0.5f), 1.0)
        .fails(null)
        .hasMessageContaining("is null");
    Both.of(x(String.class).get(s -> s + "!")).gives("a", "a!");
    Both.of(x.get(ChronoField.YEAR)).gives(LocalDate.EPOCH, 1970);
  }

  @Test
  void overloadsAreChosenAsJavacWould() {
    Both f = Both.of(val(new Overloaded()).call("f", x)).warmedOn(1);
    f.gives(1, "int").gives(1L, "long").gives("s", "Object").gives(null, "Object");
    f.gives((short) 1, "int").gives('c', "int").gives(1.0, "Object");
    Both g = Both.of(val(new Overloaded()).call("g", x)).gives(1, "Integer");
    g.fails(null).hasMessageContaining("ambiguous");
    g.fails(1.0).hasMessageContaining("is given (double), but needs g(Integer) or g(String)");
    Both.text("x.compareTo(1)").fails("a").isInstanceOf(EvaluationException.class);
  }

  @Test
  void varargsWorkAsInJava() {
    Both.text("'a'.formatted()").gives(null, "a");
    Both.text("'%s%s'.formatted(x, 2)").gives("a", "a2");
    Both.text("'%s%s'.formatted(x)").gives(new String[] {"a", "b"}, "ab");
    Both.of(val(new Overloaded()).call("total", 1, x)).gives(2L, 3L);
    Both.of(val(new Overloaded()).call("total", spread(x), 10)).gives(new int[] {1, 2}, 13L);
    Both.trusted("List.of(" + "x, ".repeat(300) + ").size()").gives(1, 300);
  }

  @Test
  void methodsOfHiddenImplementationsAreReached() {
    Both.text("x.toString()").gives(Map.of("k", 1), "{k=1}");
    Both.trusted("x.stream().count()").gives(List.of(1, 2), 2L);
    Both.trusted("x.compare('a', 'A')").gives(String.CASE_INSENSITIVE_ORDER, 0);
    Both.text("x.length()").gives(new StringBuilder("ab"), 2);
    List<Integer> two = List.of(1, 2);
    Both size = Both.text("x.size()");
    for (int round = 0; round < 2; round++) {
      for (Collection<Integer> collection :
          List.of(
              two,
              Set.of(1, 2),
              asList(1, 2),
              new ArrayList<>(two),
              new HashSet<>(two),
              new TreeSet<>(two),
              new LinkedHashSet<>(two),
              new ArrayDeque<>(two),
              new PriorityQueue<>(two),
              new CopyOnWriteArrayList<>(two),
              Collections.nCopies(2, 1),
              new ConcurrentLinkedQueue<>(two),
              Collections.unmodifiableList(two),
              Collections.synchronizedCollection(two),
              Map.of(1, 1, 2, 2).values())) {
        size.gives(collection, 2);
      }
    }
  }

  @Test
  void anyFunctionalInterfaceCanBeCalled() {
    Both.text("x(2, 3)")
        .gives((LongBinaryOperator) Long::sum, 5L)
        .gives(Comparator.<Integer>naturalOrder(), -1)
        .fails(List.of())
        .hasMessageContaining("not a function");
    Both.text("x('ab')").gives((Scorer) String::length, 2).gives(x.add("c"), "abc");
    Both.text("x(1)").fails((Scorer) String::length).hasMessageContaining("needs score(String)");
  }

  @Test
  void uncheckedExceptionsPassAndCheckedOnesAreWrapped() {
    RuntimeException own = new IllegalStateException("mine");
    IOException checked = new IOException("disk");
    Both callIt = Both.text("x()");
    callIt
        .fails(
            (Runnable)
                () -> {
                  throw own;
                })
        .isSameAs(own);
    callIt
        .fails(
            (Callable<?>)
                () -> {
                  throw own;
                })
        .isSameAs(own);
    callIt
        .fails(
            (Callable<?>)
                () -> {
                  throw checked;
                })
        .isInstanceOf(EvaluationException.class)
        .hasCause(checked);
  }

  @Test
  void staticMembersAreForTrustedText() {
    Both.trusted(
            "[Math.abs(x), Integer.MAX_VALUE, LocalDate.of(2000, 1, 1).year, Map.entry(1, 2).value]")
        .gives(-2L, List.of(2L, Integer.MAX_VALUE, 2000, 2));
    Both.trusted("java.nio.file.Paths.get(x).toString() + Locale.Category.FORMAT.name()")
        .gives("a", "aFORMAT");
    Both.of(call(Math.class, "max", 7)).gives(3, 7).gives(9.5, 9.5);
    assertThat(dev.threadx.Threadx.xf(1, parse("Math.PI * x", dev.threadx.Options.trusted())))
        .isEqualTo(Math.PI);
  }

  @Test
  void castsCheckAndConvert() {
    Both.of(x.as(String.class))
        .gives("a", "a")
        .gives(null, null)
        .fails(1)
        .hasMessageContaining("a String is needed");
    Both.of(x.as(Long.class)).gives(1, 1L).fails(1.5).hasMessageContaining("a Long is needed");
    Both.of(x.as(int.class).add(1))
        .gives(2L, 3)
        .fails(1L << 40)
        .hasMessageContaining("an int is needed");
    Both.of(x.as(double.class)).gives(2, 2.0).fails(null).hasMessageContaining("is null");
  }

  @Test
  void jsonNodesReadAsWhatTheyHold() throws IOException {
    String json = "{\"a\": [3, 4.5, null], \"s\": \" t \", \"on\": true}";
    Both both =
        Both.text(
            "[x.a[0] >= 3, x.a[2] ?? 0, x.s.strip(), x.on && true, len(x), 's' in x, x.a[:2] |> sum, x.z ?? 1]");
    List<Object> expected = List.of(true, 0, "t", true, 3, true, 7.5, 1);
    both.gives(new tools.jackson.databind.json.JsonMapper().readTree(json), expected);
    both.gives(new com.fasterxml.jackson.databind.ObjectMapper().readTree(json), expected);
    Both.text("[sum, x == [1, 2]]")
        .gives(new tools.jackson.databind.json.JsonMapper().readTree("[1, 2]"), List.of(3L, true));
  }

  /** Read through {@link CellsAdapter}. */
  record Cells(String text) {}

  public static class CellsAdapter implements Adapter {
    @Override
    public boolean adapts(Class<?> type) {
      return type == Cells.class;
    }

    @Override
    public Object view(Object row) {
      return List.of(((Cells) row).text().split(";", -1));
    }
  }

  @Test
  void otherRowTypesComeThroughAnAdapter() {
    Both.text("[x[1], len(x), count]").gives(new Cells("a;b"), List.of("b", 2, 2L));
  }

  @Test
  void aLiteralNullIsAKey() {
    Both.of(Threadx.x.get(null)).gives(Collections.singletonMap(null, 7), 7);
  }
}
