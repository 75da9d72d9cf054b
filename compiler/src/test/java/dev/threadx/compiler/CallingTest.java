package dev.threadx.compiler;

import static dev.threadx.Threadx.parse;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.threadx.DeniedException;
import dev.threadx.Options;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** What may be called, and what its arguments become. */
class CallingTest {
  public interface Resource {
    String close();
  }

  @FunctionalInterface
  public interface Rate {
    int get();
  }

  public static final class Connection implements Resource {
    @Override
    public String close() {
      return "closed";
    }
  }

  public record Flat(int get) implements Rate {}

  public record Named(String get) implements Supplier<String> {}

  public static final class Half implements Function<Double, Double> {
    @Override
    public Double apply(Double value) {
      return value / 2;
    }
  }

  @TestFactory
  Stream<DynamicTest> aRegisteredFunctionHasItsArgumentsWidened() {
    Options options =
        Options.restricted()
            .withFunction("vat", (Double net) -> net / 4)
            .withFunction("half", new Half())
            .withFunction(
                "mix", (Object a, Integer b, Long c, Double d) -> a + " " + b + " " + c + " " + d)
            .withFunction("root", (Function<Double, Double>) Math::sqrt)
            .withFunction("shout", (String text) -> text + "!");
    return Table.on(
        List.of(4, 8L, 2.0),
        """
        map(vat) => [1.0, 2.0, 0.5]
        [half(3), root(x[0]), mix(1, 1, 1, 1), mix('a', null, 1L, 1L)] => [1.5, 2.0, 1 1 1 1.0, a null 1 1.0]
        shout(1) => !shout needs a String as argument 1, but is given 1
        vat('4') => !vat needs a Double
        mix(1, 1, 1.5, 1) => !mix needs a Long as argument 3
        """,
        options);
  }

  @Test
  void theBodyRunsOnceAndItsOwnCastsFailAsTheyAre() {
    List<Object> calls = new ArrayList<>();
    Options options =
        Options.restricted()
            .withFunction("note", (Object a, Double b) -> calls.add(b))
            .withFunction("cast", (Object value) -> calls.add("cast") && ((Double) value) > 0);
    Both.of(parse("note(x, x)", options)).gives(1, true);
    assertThatThrownBy(() -> parse("cast(x)", options).compile().apply(1))
        .isInstanceOf(ClassCastException.class);
    assertThat(calls).containsExactly(1.0, 1.0, "cast");
  }

  @Test
  void aSiteThatIsWarmOnDoublesStillWidens() {

    Function<Object, Object> vat =
        parse("vat(x)", Options.restricted().withFunction("vat", (Double net) -> net / 4))
            .compile();
    for (int i = 0; i < 20_000; i++) {
      assertThat(vat.apply(i < 10_000 ? (Object) 4.0 : (Object) 4)).isEqualTo(1.0);
    }
  }

  @Test
  void restrictedTextCallsOnlyWhatIsMeantAsAFunction() {
    Resource anonymous =
        new Resource() {
          @Override
          public String close() {
            return "anonymous";
          }
        };
    Both call =
        Both.text("x()")
            .gives((Resource) () -> "lambda", "lambda")
            .gives(anonymous, "anonymous")
            .gives(new Flat(3), 3)
            .warmedOn(new Named("n"));
    call.fails(new Connection())
        .isInstanceOf(DeniedException.class)
        .hasMessageContaining("Connection");
    Both.text("x()").fails(new FutureTask<>(() -> 1)).isInstanceOf(DeniedException.class);

    Both.trusted("x()").gives(new Connection(), "closed");
    Both.of(parse("$f()").with("f", new Connection())).gives(null, "closed");
    Both.of(parse("f()", Options.restricted().withFunction("f", new Connection())))
        .gives(null, "closed");
    Both.of(parse("x()", Options.restricted().withAllowed(Resource.class, "close")))
        .gives(new Connection(), "closed");
  }
}
