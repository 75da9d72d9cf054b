package dev.threadx.compiler;

import static dev.threadx.Steps.json;
import static dev.threadx.Steps.map;
import static dev.threadx.Threadx.condition;
import static dev.threadx.Threadx.parse;
import static dev.threadx.Threadx.x;
import static dev.threadx.Threadx.xf;
import static dev.threadx.Threadx.xl;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import dev.threadx.Condition;
import dev.threadx.DeniedException;
import dev.threadx.Expr;
import dev.threadx.Options;
import dev.threadx.Result;
import dev.threadx.SetupException;
import dev.threadx.Threadx;
import dev.threadx.TypeOf;
import dev.threadx.validate.Validator;
import dev.threadx.validate.Validators;
import dev.threadx.validate.Violation;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.NotSerializableException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntBinaryOperator;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.objenesis.strategy.StdInstantiatorStrategy;

@SuppressWarnings("BanSerializableRead")
class SerializationTest {
  private static final Options OPTIONS =
      Options.restricted()
          .withMaxSteps(500)
          .withMaxBuilt(600)
          .withMaxNesting(300)
          .withAllowed(Math.class, "sqrt")
          .withFunctions(Objects.class)
          .withInput(new TypeOf<Map<String, Object>>() {});

  /** Has every kind of node and of selector. */
  private static final String EVERYTHING =
      "o -> o.xs |> map({k: x?.[:1], n: -len(x)}) |> when(o.get('on', false) && $p > 1, stop)"
          + " |> [*x, Math.sqrt(4), isNull(o.xs.size()), o.f?.(), 5L ?? 1.5]";

  static byte[] write(Object value) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(value);
    }
    return bytes.toByteArray();
  }

  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
  private static <T> T read(byte[] bytes) throws IOException, ClassNotFoundException {
    return (T) new ObjectInputStream(new ByteArrayInputStream(bytes)).readObject();
  }

  static <T> T copy(T value) {
    try {
      return read(write(value));
    } catch (IOException | ClassNotFoundException e) {
      throw new AssertionError(e);
    }
  }

  /** Streams that were written in format 1. They must never be written again. */
  @SuppressWarnings("TypeParameterUnusedInFormals")
  static <T> T stored(String name) throws IOException, ClassNotFoundException {
    try (InputStream in =
        SerializationTest.class.getResourceAsStream("/format-1/" + name + ".ser")) {
      return read(in.readAllBytes());
    }
  }

  @Test
  void kryoNeedsOneLineAndSaysSo() {
    Kryo kryo = new Kryo();
    kryo.setRegistrationRequired(false);
    kryo.setInstantiatorStrategy(new StdInstantiatorStrategy());
    Expr<?> broken = (Expr<?>) copy(kryo, parse("x + 1"));
    assertThatThrownBy(() -> broken.apply(1))
        .isInstanceOf(SetupException.class)
        .hasMessageContaining("kryo.addDefaultSerializer(Expr.class, JavaSerializer.class)");

    kryo = new Kryo();
    kryo.setRegistrationRequired(false);
    kryo.addDefaultSerializer(Expr.class, JavaSerializer.class);
    Both.of((Expr<?>) copy(kryo, parse("x + 1"))).gives(1, 2);
    Both.of((Condition) copy(kryo, Threadx.condition("x > 1"))).gives(2, true);
    assertThat(((Validator<?>) copy(kryo, Validators.integer())).apply("a").isErr()).isTrue();
  }

  private static Object copy(Kryo kryo, Object value) {
    Output bytes = new Output(256, -1);
    kryo.writeClassAndObject(bytes, value);
    return kryo.readClassAndObject(new Input(bytes.toBytes()));
  }

  @Test
  void format1StillOpens() throws Exception {
    Expr<Object> everything = stored("everything");
    assertThat(everything.tree()).isEqualTo(parse(EVERYTHING, OPTIONS).tree());
    Map<String, Object> row = new HashMap<>(Map.of("xs", List.of("ab")));
    row.put("f", null);
    Both.of(everything.with("p", 1))
        .gives(row, Arrays.asList(new TreeMap<>(Map.of("k", "a", "n", -2)), 2.0, false, null, 5L));
    Condition condition = stored("condition");
    assertThat(condition).isEqualTo(x.get("a").as(Integer.class).ge(3));
    Expr<Object> step = stored("threaded-last");
    assertThat(List.of(xf(3, step), xl(3, step))).containsExactly(-7, 7);
    IntBinaryOperator plus = stored("compiled");
    assertThat(plus.applyAsInt(2, 3)).isEqualTo(5);
    Function<Object, ?> limited = stored("limited");
    assertThatThrownBy(() -> limited.apply(Map.of("n", 1))).isInstanceOf(DeniedException.class);
    Function<Object, ?> steps = stored("steps");
    assertThatThrownBy(() -> steps.apply(Map.of("n", 600))).hasMessageContaining("500 loop steps");
  }

  @Test
  void aValidatorOfFormat1StillOpens() throws Exception {
    Object row = xf("{\"n\": \"0\", \"days\": {\"a\": \"x\"}, \"t\": [[\"b\"]], \"z\": 1}", json());
    for (String name : List.of("validator", "compiled-validator")) {
      Function<Object, Result<?, List<Violation>>> validator = stored(name);
      assertThat(validator.apply(row).<List<Violation>>fold(value -> List.of(), all -> all))
          .map(Violation::path)
          .containsExactly("n", "days.a", "t[0][0]", "z");
      assertThat(validator.apply(Map.of("n", 1, "days", Map.of(), "t", "a")).unwrap())
          .isEqualTo(Map.of("n", 1, "days", Map.of(), "t", "a", "d", new BigDecimal("0.5")));
    }
  }

  @Test
  void anExpressionThatHasRunTravelsAsItsTree() {
    Condition enough = x.get("a").as(Integer.class).ge(3);
    assertThat(enough.test(Map.of("a", 3))).isTrue();
    Both.of(copy(enough)).gives(Map.of("a", 2), false);
    assertThat(copy(parse(EVERYTHING, OPTIONS)).tree())
        .isEqualTo(parse(EVERYTHING, OPTIONS).tree());
    Both.of(copy(condition("x.getClass() != null"))).fails(1).isInstanceOf(DeniedException.class);
  }

  static final class Arrival {
    public static void main(String[] args) throws Exception {
      Predicate<Object> rule = read(Files.readAllBytes(Path.of(args[0])));
      System.out.println(rule.getClass().isHidden() + " " + rule.test(Map.of("n", 2)));
    }
  }

  @Test
  void aCompiledFunctionIsCompiledAgainWhereItArrives(@TempDir Path folder) throws Exception {
    Condition.Compiled rule = condition("x.n * 2 > 3").compile();
    assertThat(Stream.generate(() -> Map.of("n", 1)).limit(2000).noneMatch(rule)).isTrue();
    byte[] bytes = write(rule);
    assertThat(new String(bytes, StandardCharsets.ISO_8859_1))
        .doesNotContain("dev.threadx.compiler", "\u00ca\u00fe\u00ba\u00be");
    for (Condition.Compiled arrived : List.<Condition.Compiled>of(read(bytes), copy(read(bytes)))) {
      assertThat(arrived.getClass().isHidden() && arrived.test(Map.of("n", 2))).isTrue();
    }
    String file = Files.write(folder.resolve("rule"), bytes).toString();
    assertThat(NewJvm.run(Arrival.class, List.of(), file)).isEqualTo("true true");
    assertThat(NewJvm.run(Arrival.class, List.of("-Ddev.threadx.interpret=true"), file))
        .isEqualTo("false true");
  }

  @Test
  void aConstantThatCannotTravelIsNamed() {
    assertThatThrownBy(() -> write(x.get("a").eq(Optional.of(1)).compile()))
        .isInstanceOf(NotSerializableException.class)
        .hasMessageContaining(
            "The constant <Optional> in x.get(\"a\") == <Optional> cannot be serialized");
    assertThatThrownBy(() -> write(map(v -> v)))
        .hasMessageContainingAll("<function>", "SerializationTest");
  }

  @Test
  void readingChecksTheVersionAndTheLimits() throws Exception {
    String bytes = new String(write(parse("-".repeat(150) + "x")), StandardCharsets.ISO_8859_1);
    Map.of(
            "\0\0\0\1\0\4EXPR", List.of("\0\0\0\2\0\4EXPR", "format 2"),
            "\0\0\0\310\0\3\r@", List.of("\0\0\0\12\0\3\r@", "nesting limit of 10"),
            "\310\0\3\r@", List.of("\310\0\0\0d", "100 nodes"),
            "NEG", List.of("NAG", "damaged"))
        .forEach(
            (part, change) ->
                assertThatThrownBy(
                        () ->
                            read(
                                bytes
                                    .replace(part, change.get(0))
                                    .getBytes(StandardCharsets.ISO_8859_1)))
                    .hasMessageContaining(change.get(1)));
  }
}
