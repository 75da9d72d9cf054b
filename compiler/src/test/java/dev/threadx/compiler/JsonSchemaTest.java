package dev.threadx.compiler;

import static dev.threadx.Data.toJson;
import static dev.threadx.Threadx.x;
import static dev.threadx.Threadx.xf;
import static dev.threadx.validate.Validators.anything;
import static dev.threadx.validate.Validators.bool;
import static dev.threadx.validate.Validators.decimal;
import static dev.threadx.validate.Validators.dictionary;
import static dev.threadx.validate.Validators.integer;
import static dev.threadx.validate.Validators.list;
import static dev.threadx.validate.Validators.localDate;
import static dev.threadx.validate.Validators.number;
import static dev.threadx.validate.Validators.object;
import static dev.threadx.validate.Validators.oneOf;
import static dev.threadx.validate.Validators.recursive;
import static dev.threadx.validate.Validators.string;
import static dev.threadx.validate.Validators.union;
import static org.assertj.core.api.Assertions.assertThat;

import com.networknt.schema.InputFormat;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import dev.threadx.Result;
import dev.threadx.validate.JsonSchema;
import dev.threadx.validate.Schema;
import dev.threadx.validate.UnknownKeys;
import dev.threadx.validate.Validator;
import dev.threadx.validate.Validators;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.statistics.Statistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Another validator, given the export, reaches our verdict. */
class JsonSchemaTest {
  private static final SchemaRegistry REGISTRY =
      SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12);
  private static final List<Object> STRINGS =
      List.of(
          "",
          "a",
          "ab",
          "a\n",
          "a\r",
          "a b",
          "abc1",
          "\ud83d\ude00",
          "2024-02-29",
          "2023-02-29",
          "1900-02-29",
          "2024-04-31",
          "2024-12-31\n");
  private static final List<Object> NUMBERS = List.of(0, 1, -1, 2.5, 3, 0.1, 5_000_000_000L, 4.0);
  private static final List<String> KEYS = List.of("a", "b", "c");

  private static <T> T pick(Random random, List<T> options) {
    return options.get(random.nextInt(options.size()));
  }

  @Provide
  Arbitrary<Random> randoms() {
    return Arbitraries.randomValue(random -> new Random(random.nextLong()));
  }

  private static Validator<?> validator(Random random, int depth) {
    Validator<?> made =
        switch (random.nextInt(depth == 0 ? 7 : 13)) {
          case 0 -> pick(random, List.of(anything(), bool(), oneOf("a", 1, 2.5, true)));
          case 1 -> localDate();
          case 2, 3 ->
              pick(
                  random,
                  List.of(
                      string(),
                      string().minLength(2),
                      string().maxLength(1).maxLength(3),
                      string().matches("a.?|[a-c]+\\d"),
                      string().matches("a\\s\\S")));
          case 4, 5, 6 -> {
            Validator<?> number = pick(random, List.of(integer(), number(), decimal()));
            Object bound = pick(random, NUMBERS);
            yield pick(
                random,
                List.of(
                    number,
                    number.min(bound),
                    number.max(bound),
                    number.above(bound),
                    number.below(bound).min(0)));
          }
          case 7 -> list(validator(random, depth - 1)).minLength(random.nextInt(2)).maxLength(2);
          case 8 ->
              random.nextBoolean()
                  ? list(validator(random, 0)).unique()
                  : dictionary(validator(random, depth - 1)).maxLength(2);
          case 9 ->
              random.nextBoolean()
                  ? union(validator(random, depth - 1), validator(random, depth - 1))
                  : union(tagged(random, depth), tagged(random, depth), validator(random, 0));
          case 10 -> recursive("r", self -> union(validator(random, depth - 1), list(self)));
          default ->
              object()
                  .field("a", validator(random, depth - 1))
                  .optional("b", validator(random, depth - 1))
                  .unknownKeys(pick(random, List.of(UnknownKeys.values())));
        };
    return random.nextInt(5) == 0 ? made.nullable() : made;
  }

  private static Validator<?> tagged(Random random, int depth) {
    return object()
        .field("a", oneOf(pick(random, NUMBERS), pick(random, NUMBERS), pick(random, NUMBERS)))
        .optional("b", validator(random, depth - 1));
  }

  /** It mostly has the schema's shape, so that many values are valid or nearly so. */
  private static Object value(Random random, Schema schema) {
    Schema.Shape shape =
        random.nextInt(8) == 0 ? validator(random, 1).schema().shape() : schema.shape();
    if (shape instanceof Schema.Elements list) {
      return Stream.generate(() -> value(random, list.element())).limit(random.nextInt(4)).toList();
    }
    if (shape instanceof Schema.Union || shape instanceof Schema.Named) {
      return value(
          random,
          shape instanceof Schema.Union union
              ? pick(random, union.options())
              : ((Schema.Named) shape).body());
    }
    if (shape instanceof Schema.Fields || shape instanceof Schema.Dictionary) {
      Map<String, Object> map = new HashMap<>();
      for (int i = 0; i < KEYS.size(); i++) {
        if (random.nextInt(5) > i) {
          map.put(
              KEYS.get(i),
              value(
                  random,
                  shape instanceof Schema.Fields fields
                      ? fields.fields().get(i % 2).schema()
                      : ((Schema.Dictionary) shape).value()));
        }
      }
      return map;
    }
    return random.nextInt(8) == 0
        ? pick(random, Arrays.asList(null, true))
        : pick(
            random,
            shape == Schema.Scalar.STRING || shape == Schema.Scalar.DATE ? STRINGS : NUMBERS);
  }

  @Property(tries = 250, seed = "1")
  void networkntReachesOurVerdict(@ForAll("randoms") Random random) {
    Validator<?> ours = validator(random, 2);
    JsonSchema export = ours.toJsonSchema();
    assertThat(export.unexpressed()).isEmpty();
    String text = xf(export.schema(), toJson());
    com.networknt.schema.Schema theirs = REGISTRY.getSchema(text);
    Both both = Both.of(ours);
    for (int i = 0; i < 20; i++) {
      Object value = value(random, ours.schema());
      String json = toJson().apply(value);
      boolean valid = ((Result<?, ?>) both.on(value).get()).isOk();
      Statistics.collect(valid);
      assertThat(theirs.validate(json, InputFormat.JSON).isEmpty())
          .as(() -> text + " on " + json)
          .isEqualTo(valid);
    }
    Statistics.coverage(
        seen ->
            List.of(true, false)
                .forEach(verdict -> seen.check(verdict).percentage(share -> share > 25)));
  }

  @Test
  void whatCannotBeSaidIsReported() {
    JsonSchema export =
        object()
            .field("xs", list(integer().coerce().check(x.mod(2).eq(0), "must be even")))
            .field("s", string().matches("(?i)a"))
            .field("d", localDate().min(LocalDate.EPOCH))
            .toJsonSchema();
    assertThat(export.unexpressed())
        .hasSize(4)
        .contains("xs[*] must be even", "s must match (?i)a", "d must be at least 1970-01-01");
    assertThat(xf(export.schema(), toJson())).contains("Not expressed here: must match (?i)a");
  }

  @Test
  void aKeyWhoseDefaultIsInvalidIsRequired() {
    Validator<?> size = Validators.integer().min(1);
    Validator<?> box = Validators.object().optional("good", size, 1).optional("bad", size, 0);
    assertThat(box.toJsonSchema().schema()).containsEntry("required", List.of("bad"));
    Both.of(box.call("isOk")).gives(Map.of(), false).gives(Map.of("bad", 2), true);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
    a\\-b\\@c\\_\\. => a-b@c_\\.
    {a}]x{2,}y{,3} => \\{a\\}\\]x{2,}y\\{,3\\}
    [\\w-.\\#a\\-z+-] => [\\w\\-.#a\\-z+\\-]
    [a-c[&&\\x41-\\x5a] => [a-c\\[\\x26\\x26\\x41-\\x5a]
    ^*\\b?a => (?:^)*(?:\\b)?a
    """)
  void aPatternIsRespeltForTheUnicodeFlagOfEcmaScript(String regex, String respelt) {
    assertThat(Validators.string().matches(regex).toJsonSchema().schema())
        .containsEntry("pattern", "^(?:" + respelt + ")(?![\\s\\S])");
  }
}
