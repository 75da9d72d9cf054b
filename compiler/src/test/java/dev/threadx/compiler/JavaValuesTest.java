package dev.threadx.compiler;

import static dev.threadx.Threadx.parse;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.threadx.Data;
import dev.threadx.DeniedException;
import dev.threadx.Options;
import dev.threadx.TypeException;
import dev.threadx.TypeOf;
import dev.threadx.validate.Validators;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Values as Java programs hold them. */
class JavaValuesTest {
  enum Tier {
    BASIC,
    GOLD
  }

  public record Person(
      String name, Optional<Person> boss, OptionalInt age, Optional<String> nick) {}

  public static final class Plain {
    public int getxPos() {
      return 4;
    }

    public boolean isActive() {
      return true;
    }

    public String name() {
      return "plain";
    }

    public Object get(String key) {
      return "own " + key;
    }
  }

  private static final Person ADA =
      new Person("Ada", Optional.empty(), OptionalInt.of(36), Optional.of("al"));
  private static final Person BEN =
      new Person("Ben", Optional.of(ADA), OptionalInt.empty(), Optional.empty());

  @TestFactory
  Stream<DynamicTest> anOptionalIsSeenThroughAndKeepsItsMethods() {
    return Table.on(
        new ArrayList<>(List.of(ADA, BEN)),
        """
        map(x.boss?.name) => [null, Ada]
        map(x.boss.boss.name ?? 'none') => [none, none]
        map(x.age ?? 0) => [36, 0]
        map([x.nick == 'al', x.nick == null, x.nick in ['al']]) => [[true, false, true], [false, true, false]]
        [x[0].age + 1, x[0].age > 3, len(x[0].nick), x[0].nick.length()] => [37, true, 2, 2]
        map(x.nick?.toUpperCase()) => [AL, null]
        map([x.nick.isPresent(), x.nick.present, x.nick?.isEmpty()]) => [[true, true, false], [false, false, true]]
        [x[0].nick.get(), x[1].nick.orElse('-') ?? '?', x[0].age.asInt] => [al, -, 36]
        map(x.age) |> nonNull |> sum => 36
        countBy(x.nick) => {al=1, null=1}
        sortBy(x.age) |> map(x.name) => [Ada, Ben]
        x[1] |> pick('age', 'nick') |> toJson => {"age":null,"nick":null}
        x[0].boss.name => !is null
        """,
        Options.restricted(),
        Options.trusted(),
        Options.restricted().withInput(new TypeOf<List<Person>>() {}));
  }

  @Test
  void aDeclaredOptionalIsCheckedByWhatItHolds() {
    Options options = Options.restricted().withInput(Person.class);
    assertThatThrownBy(() -> parse("x.boss.nmae", options))
        .isInstanceOf(TypeException.class)
        .hasMessageContaining("did you mean \"name\"");
    assertThatThrownBy(() -> parse("x.age + 'a'", options)).isInstanceOf(TypeException.class);
    Both.text("x.nick").gives(ADA, Optional.of("al"));
    Both.of(Data.isType(Optional.class)).gives(Optional.of(1), true);
    assertThat(Validators.integer().nullable().apply(Optional.empty()).isErr()).isTrue();
    assertThat(Validators.integer().apply(Optional.of(1)).isErr()).isTrue();
  }

  @TestFactory
  @SuppressWarnings("UnnecessaryStringBuilder")
  Stream<DynamicTest> anyCharSequenceIsAString() {
    Set<String> many = new HashSet<>(List.of("a b c d e f g h i ab".split(" ", -1)));
    return Table.on(
        Map.of(
            "u",
            new Letters("ab"),
            "b",
            new StringBuilder("ab"),
            "many",
            many,
            "avro",
            Map.of(new Letters("k"), 1),
            "rows",
            List.of(new Letters("b"), "a", new StringBuilder("b")),
            "tier",
            Tier.GOLD,
            "gold",
            new Letters("GOLD")),
        """
        [x.u == 'ab', 'ab' == x.b, x.u == x.b, x.u != 'a', x.tier == x.gold] => [true, true, true, true, true]
        [x.u < 'b', x.b >= x.u, x.u + '!', 'a' in x.u] => [true, true, ab!, true]
        [x.u in x.many, x.gold in x.many, 'b' in x.rows, x.u in ['a', 'b', 'c', 'd', 'ab']] => [true, false, true, true]
        x.rows |> [countBy(x), distinct, sort, max] => [{b=2, a=1}, [b, a], [a, b, b], b]
        x.rows |> countBy([x, 1]) => {[b, 1]=2, [a, 1]=1}
        [x.avro.k, x.avro.get('k'), x.avro.z ?? 0, {ab: 5}[x.u], has(x.avro, 'k')] => [1, 1, 0, 5, true]
        [upper(x.u), split(x.u, 'a'), matches(x.b, 'a.'), typeOf(x.u)] => [AB, [, b], true, string]
        """);
  }

  @TestFactory
  Stream<DynamicTest> aMapFindsAKeyByItsName() {
    Map<String, Integer> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    headers.putAll(Map.of("Host", 1, "Token", 2));
    return Table.on(
        Map.of(
            "rates",
            new EnumMap<>(Map.of(Tier.GOLD, 3)),
            "hashed",
            new HashMap<>(Map.of(Tier.GOLD, 4)),
            "named",
            Map.of("GOLD", 5),
            "tier",
            Tier.GOLD,
            "headers",
            headers,
            "wrapped",
            Collections.unmodifiableMap(headers)),
        """
        [x.rates.GOLD, x.hashed.get('GOLD'), x.named[x.tier], x.rates.BASIC ?? 0] => [3, 4, 5, 0]
        x.rates |> [has('GOLD'), pick('GOLD'), select('GOLD')] => [true, {GOLD=3}, 3]
        x.rates.GOLT => !did you mean "GOLD"
        [x.headers, x.wrapped] |> map(omit('token')) => [{Host=1}, {Host=1}]
        x.headers |> [rename('host', 'h'), rename({token: 't'})] => [{h=1, Token=2}, {Host=1, t=2}]
        x.headers |> [removePath('TOKEN'), setPath('host', 9), merge({host: 8})] => [{Host=1}, {Host=9, Token=2}, {Host=8, Token=2}]
        """);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "omit('z') |> len",
        "o -> o.keySet() |> map(o[x]) |> count",
        "o -> mapValues(o.a) |> len",
        "o -> mapKeys([x, o.a]) |> len",
        "x == x ? 3 : 0",
        "o -> updatePath('*', o.a) |> len",
        "o -> o.values() |> map(o.a) |> count"
      })
  void goingThroughAnAccessOrderedMapIsNoError(String text) {
    Object size =
        Both.text(text)
            .onFresh(
                () -> {
                  Map<String, Integer> cache = new LinkedHashMap<>(8, 0.75f, true);
                  Stream.of("a", "b", "c").forEach(key -> cache.put(key, 1));
                  return cache;
                })
            .get();
    assertThat(size).hasToString("3");
  }

  @TestFactory
  Stream<DynamicTest> gettersAndPlainMethodsAreProperties() {
    return Table.on(
        new Plain(),
        """
        [x.xPos, x.isActive, x.active, x.name] => [4, true, true, plain]
        [keys, x.get('name')] => [[active, xPos], own name]
        """,
        Options.trusted(),
        Options.trusted().withInput(Plain.class),
        Options.restricted().withAllowed(Plain.class, "name", "get"));
  }

  @Test
  void inRestrictedTextAPlainMethodMustBeAllowed() {
    Both.text("[x.xPos, x.isActive]").gives(new Plain(), List.of(4, true));
    Both.text("x.name")
        .fails(new Plain())
        .isInstanceOf(DeniedException.class)
        .hasMessageContaining("withAllowed");
    Both.of(parse("x.name", Options.restricted().withInput(Plain.class)))
        .fails(new Plain())
        .isInstanceOf(DeniedException.class);
  }

  @Test
  void toJsonWritesAnEntryAsAPairAndRunsNoFailedInputAgain() {
    Both.text("toJson").gives(Map.entry("a", 1), "[\"a\",1]");
    List<Object> seen = new ArrayList<>();
    Both both =
        Both.of(
            parse("tap($see(x)) |> attempt(map(1 // x) |> sum) |> toJson |> json |> x.error.input")
                .with("see", (Consumer<Object>) seen::add));
    both.gives(List.of(1, 0), "a lazy sequence");
    assertThat(seen).containsExactly(1, 0, 1, 0);
  }

  @TestFactory
  Stream<DynamicTest> numbersOfEverydaySizesHaveNoExponent() {
    return Table.on(
        List.of(1e7f, new BigDecimal("0E-8"), new BigDecimal("1.50E+3")),
        """
        [1e7, 1e-7, -1.5e-5, 1e21, 1.1e21, 9e-8] => [10000000.0, 0.0000001, -0.000015, 1000000000000000000000.0, 1.1E21, 9.0E-8]
        [joining(' '), toJson, f'{x[0] * 2}!'] => [10000000.0 0.00000000 1500, [10000000.0,0.00000000,1500], 20000000.0!]
        toDecimal('1e30') => 1E+30
        """);
  }
}
