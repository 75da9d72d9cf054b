package dev.threadx.compiler;

import static dev.threadx.Threadx.val;
import static dev.threadx.Threadx.x;
import static dev.threadx.Threadx.y;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.threadx.Condition;
import dev.threadx.EvaluationException;
import dev.threadx.Expr;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntBinaryOperator;
import java.util.function.LongPredicate;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Compiling to functional interfaces. */
class InterfacesTest {
  public record Order(double total) {}

  record Secret(int n) {}

  interface Private {
    Secret pick(Secret secret, short offset);
  }

  public interface Narrow {
    float scale(char letter, byte n);
  }

  public interface Specific extends Function<String, String> {
    @Override
    String apply(String text);
  }

  public interface Foreign {
    long twice(long n);
  }

  private static <F> List<F> both(Expr<?> expr, Class<? super F> type) {
    F compiled = expr.compile(type);
    assertThat(compiled.getClass().isHidden()).isTrue();
    return List.of(compiled, expr.<F>interpret(type));
  }

  @Test
  void primitivesAreCheckedOnTheWayOut() {
    for (IntBinaryOperator plus : both(x.add(y), IntBinaryOperator.class)) {
      assertThat(plus.applyAsInt(2, 3)).isEqualTo(5);
      assertThatThrownBy(() -> plus.applyAsInt(Integer.MAX_VALUE, 1))
          .isInstanceOf(EvaluationException.class)
          .hasMessage("x + y\n^^^^^ is 2147483648, but an int is needed");
    }
    for (LongPredicate even : both(x.mod(2).eq(0), LongPredicate.class)) {
      assertThat(List.of(even.test(-4), even.negate().test(-4))).containsExactly(true, false);
    }
    for (Narrow narrow : both(x.call("toString").call("length").add(y).div(2), Narrow.class)) {
      assertThat(narrow.scale('c', (byte) 2)).isEqualTo(1.5f);
    }
  }

  @Test
  void declaredTypesGiveDirectCalls() {
    Expr<?> gross = x(Order.class).get(Order::total).mul(1.5);
    for (ToDoubleFunction<Order> f :
        InterfacesTest.<ToDoubleFunction<Order>>both(gross, ToDoubleFunction.class)) {
      assertThat(f.applyAsDouble(new Order(2))).isEqualTo(3.0);
    }
    assertThat(gross.explain())
        .contains("INVOKEVIRTUAL dev/threadx/compiler/InterfacesTest$Order.total ()D", "DMUL");
  }

  @Test
  void anyShapeOfInterfaceWillDo() {
    InterfacesTest.<Supplier<Object>>both(val(2).add(3), Supplier.class)
        .forEach(f -> assertThat(f.get()).isEqualTo(5));
    InterfacesTest.<Comparator<Integer>>both(y.sub(x), Comparator.class)
        .forEach(f -> assertThat(Stream.of(1, 2).sorted(f)).containsExactly(2, 1));
    List<Object> list = new ArrayList<>();
    InterfacesTest.<Consumer<Object>>both(x.call("add", "a"), Consumer.class)
        .forEach(f -> f.accept(list));
    assertThat(list).containsExactly("a", "a");
    for (Function<String, String> f : both(x.add("!"), Specific.class)) {
      assertThat(f.apply("a")).isEqualTo("a!");
    }
    for (Private f :
        both(dev.threadx.Threadx.when(x.at("n").add(y).gt(2), x, null), Private.class)) {
      assertThat(f.pick(new Secret(1), (short) 2)).isEqualTo(new Secret(1));
      assertThat(f.pick(new Secret(1), (short) 1)).isNull();
    }
  }

  @Test
  void aConditionIsAFunctionAndAPredicate() {
    Predicate<Object> isString = String.class::isInstance;
    Condition small = x.ne(null).and(isString.negate()).and(x.lt(3)).negate();
    for (var f : List.of(small.compile(), small.interpret())) {
      assertThat(List.of(f.test(1), f.apply(5), f.test("s"))).containsExactly(false, true, true);
    }
  }

  @Test
  void classesOfOtherLoadersWork() throws Exception {
    URL[] classes = {getClass().getProtectionDomain().getCodeSource().getLocation()};
    Both total = Both.text("x.total()").gives(new Order(1), 1.0);
    try (URLClassLoader other = new URLClassLoader(classes, null)) {
      total.gives(
          other.loadClass(Order.class.getName()).getConstructor(double.class).newInstance(2.0),
          2.0);
      Class<?> foreign = other.loadClass(Foreign.class.getName());
      Object twice = compileTo(foreign);
      assertThat(foreign.getMethod("twice", long.class).invoke(twice, 4L)).isEqualTo(8L);
    }
  }

  private static <F> F compileTo(Class<F> type) {
    return x.mul(2).compile(type);
  }
}
