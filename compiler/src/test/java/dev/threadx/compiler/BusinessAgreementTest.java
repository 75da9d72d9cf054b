package dev.threadx.compiler;

import static dev.threadx.Threadx.parse;
import static org.assertj.core.api.Assertions.fail;

import dev.threadx.Expr;
import dev.threadx.LimitException;
import dev.threadx.Options;
import dev.threadx.compiler.RandomSales.Dirt;
import dev.threadx.compiler.Sales.Form;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.function.Function;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.Tag;
import net.jqwik.api.statistics.Statistics;

/**
 * On business data, compiled code gives the interpreter's value, class and error, and makes its
 * calls into user code in its order: cold, specialised, and once the data has turned dirty.
 */
class BusinessAgreementTest {
  /** Set the property to look further than the test command does. */
  private static final long OFFSET = Long.getLong("seed", 0);

  private static final String ENDS = "runs to the end";
  private static final String FAILS = "fails";
  private static final String LIMITED = "passes a limit";

  private final CallLog log = new CallLog();

  /** The two ways to run a text, and how to undo what a run changes. */
  private record Ways(
      String text, Function<Object, ?> interpreted, Function<Object, ?> compiled, Runnable reset) {}

  @Provide
  Arbitrary<Random> randoms() {
    return Arbitraries.randomValue(random -> new Random(random.nextLong() + OFFSET));
  }

  @Property(tries = 40, seed = "11")
  void pipelines(@ForAll("randoms") Random random) {
    agreeOnLists(new RandomReport(random).pipeline(), random);
  }

  @Property(tries = 20, seed = "12")
  void groups(@ForAll("randoms") Random random) {
    agreeOnLists(new RandomReport(random).grouping(), random);
  }

  @Property(tries = 15, seed = "13")
  void sorts(@ForAll("randoms") Random random) {
    agreeOnLists(new RandomReport(random).sorting(), random);
  }

  @Property(tries = 15, seed = "14")
  void joins(@ForAll("randoms") Random random) {
    agreeOnLists(new RandomReport(random).joining(), random);
  }

  /** The application has the loop, and calls the text once for each row. */
  @Property(tries = 50, seed = "15")
  void formulas(@ForAll("randoms") Random random) {
    String template = random.nextBoolean() ? "[#B, #B, #B]" : "[#W, #N, #S, #V]";
    String text =
        new RandomFormula(random, Fields.SALE.under("x"), Fields.NONE)
            .fill(template, 1 + random.nextInt(2));
    Form form = form(random);
    boolean declared = form == Form.PUBLIC_RECORD && random.nextBoolean();
    Options options = declared ? options(random).withInput(Sales.Sale.class) : options(random);
    Ways ways = prepare(text, options, random);
    List<Object> rows = new RandomSales(random, log, form).many(Dirt.HARMFUL);
    for (int i = 0; i < rows.size(); i++) {
      if (i < 20 || i >= RandomSales.STEADY - 20) {
        agree(ways, "row " + i + " as " + form, rows.get(i));
      } else {
        run(ways, ways.compiled(), rows.get(i));
      }
    }
    expect(ENDS, 60);
  }

  /** A limit is passed at the same place, or not at all. */
  @Property(tries = 60, seed = "16")
  void tightLimits(@ForAll("randoms") Random random) {
    RandomReport report = new RandomReport(random);
    String text =
        switch (random.nextInt(5)) {
          case 0 -> report.grouping();
          case 1 -> report.sorting();
          case 2 -> report.joining();
          default -> report.pipeline();
        };
    int limit = 1 + random.nextInt(1 << random.nextInt(2, 9));
    boolean steps = random.nextBoolean();
    Options options =
        steps ? Options.restricted().withMaxSteps(limit) : Options.restricted().withMaxBuilt(limit);
    // An input pays for work in proportion to its size, but not what a function gives for a list.
    List<Object> inputs = new ArrayList<>();
    Function<List<Integer>, Object> load = index -> inputs.get(index.get(0));
    Ways ways = prepare("load([x]) |> (" + text + ")", options.withFunction("load", load), random);
    Form form = form(random);
    RandomSales sales = new RandomSales(random, log, form);
    for (int length : new int[] {0, 1, 3, 8, 20, 50}) {
      String label = length + " rows as " + form + " with " + limit + (steps ? " steps" : " built");
      inputs.add(input(sales.few(length, Dirt.NONE), sales, random));
      agree(ways, label, inputs.size() - 1);
    }
    expect(ENDS, 25);
    expect(LIMITED, 5);
  }

  @Tag("vectors")
  @Property(tries = 50, seed = "17")
  void columns(@ForAll("randoms") Random random) {
    RandomColumns columns = new RandomColumns(random);
    String text = columns.pipeline();
    Object changing = columns.column();
    Options options = options(random);
    Expr<?> expr =
        parse(text, options)
            .with("a", columns.column())
            .with("b", changing)
            .with("c", columns.column())
            .with("k", new RandomData(random.nextLong(), new ArrayList<>()).number());
    Ways ways = ways(text, options, expr, () -> {});
    int n = columns.length();
    for (Object end : List.<Object>of(n, n, n - 1, 0, n / 2, (long) n, n + 1, n)) {
      agree(ways, Outcome.describe(end) + " with arrays of about " + n, end);
      // The array is bound for good, but its elements are not.
      Array.setByte(changing, random.nextInt(Array.getLength(changing)), (byte) random.nextInt());
    }
    expect(ENDS, 50);
  }

  /** A long list specialises the loops in mid-run, and later lists meet the code that it left. */
  private void agreeOnLists(String text, Random random) {
    Ways ways = prepare(text, options(random), random);
    Form form = form(random);
    RandomSales sales = new RandomSales(random, log, form);
    if (random.nextBoolean()) {
      agree(ways, "a cold list as " + form, input(sales.few(6, Dirt.NONE), sales, random));
    }
    Dirt first = random.nextBoolean() ? Dirt.NONE : Dirt.HARMLESS;
    for (Dirt dirt : List.of(first, first == Dirt.NONE ? Dirt.HARMLESS : Dirt.HARMFUL)) {
      agree(
          ways,
          "a long list as " + form + ", dirt " + dirt,
          input(sales.many(dirt), sales, random));
    }
    for (Dirt dirt : Dirt.values()) {
      List<Object> rows = List.copyOf(sales.few(random.nextInt(10), Dirt.NONE));
      agree(
          ways,
          "a short list as " + form + ", dirt " + dirt,
          input(dirt == Dirt.NONE ? rows : sales.few(rows.size(), dirt), sales, random));
    }
    expect(ENDS, 50);
  }

  private static Object input(List<Object> rows, RandomSales sales, Random random) {
    Map<String, Object> input = new HashMap<>();
    input.put("rows", rows);
    input.put(
        "others", sales.few(random.nextInt(9), random.nextInt(4) == 0 ? Dirt.HARMLESS : Dirt.NONE));
    input.put("head", sales.row(random.nextInt(9), Dirt.NONE));
    input.put("limit", random.nextInt(9));
    input.put("from", random.nextInt(12) == 0 ? "nonsense" : "2024-02-2" + random.nextInt(10));
    return input;
  }

  private static Form form(Random random) {
    List<Form> forms = List.of(Form.values());
    return forms.get(random.nextInt(forms.size()));
  }

  private static Options options(Random random) {
    return random.nextBoolean() ? Options.trusted() : Options.restricted();
  }

  private Ways prepare(String text, Options options, Random random) {
    SalesParameters parameters = new SalesParameters(random, log);
    return ways(text, options, parameters.bind(parse(text, options)), parameters::reset);
  }

  private static Ways ways(String text, Options options, Expr<?> expr, Runnable reset) {
    String label = (options.isTrusted() ? "trusted " : "restricted ") + text;
    return new Ways(label, expr.interpret(), expr.compile(), reset);
  }

  private Outcome run(Ways ways, Function<Object, ?> way, Object input) {
    ways.reset().run();
    log.drain();
    return Outcome.of(() -> way.apply(input));
  }

  private void agree(Ways ways, String label, Object input) {
    Outcome expected = run(ways, ways.interpreted(), input);
    List<Object> expectedCalls = log.drain();
    Outcome actual = run(ways, ways.compiled(), input);
    List<Object> actualCalls = log.drain();
    String wanted = expected.fingerprint();
    String got = actual.fingerprint();
    if (!wanted.equals(got)) {
      differ(
          ways, label, "outcomes", List.of(wanted.split(", ", -1)), List.of(got.split(", ", -1)));
    }
    if (!expectedCalls.equals(actualCalls)) {
      differ(ways, label, "calls", expectedCalls, actualCalls);
    }
    Statistics.collect(
        expected.error() == null
            ? ENDS
            : expected.error() instanceof LimitException ? LIMITED : FAILS);
  }

  /** Shows only where the two part ways, since each may have thousands of entries. */
  private static void differ(
      Ways ways, String label, String what, List<?> expected, List<?> actual) {
    int at = 0;
    while (at < Math.min(expected.size(), actual.size())
        && Objects.equals(expected.get(at), actual.get(at))) {
      at++;
    }
    fail(
        "The %s differ at part %d, for %s%non %s%ninterpreted: %s%ncompiled:    %s",
        what, at, ways.text(), label, around(expected, at), around(actual, at));
  }

  private static List<?> around(List<?> parts, int at) {
    return parts.subList(Math.max(0, at - 4), Math.min(parts.size(), at + 8));
  }

  /** Guards against a generator whose texts stop early, and so show little. */
  private static void expect(String ending, int percent) {
    Statistics.coverage(runs -> runs.check(ending).percentage(share -> share > percent));
  }
}
