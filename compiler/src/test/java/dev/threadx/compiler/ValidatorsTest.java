package dev.threadx.compiler;

import static dev.threadx.Data.into;
import static dev.threadx.Data.toJson;
import static dev.threadx.Data.upper;
import static dev.threadx.Steps.count;
import static dev.threadx.Steps.filter;
import static dev.threadx.Steps.json;
import static dev.threadx.Steps.map;
import static dev.threadx.Threadx.condition;
import static dev.threadx.Threadx.parse;
import static dev.threadx.Threadx.pipe;
import static dev.threadx.Threadx.x;
import static dev.threadx.Threadx.xf;
import static dev.threadx.validate.Validators.anything;
import static dev.threadx.validate.Validators.bool;
import static dev.threadx.validate.Validators.cached;
import static dev.threadx.validate.Validators.decimal;
import static dev.threadx.validate.Validators.dictionary;
import static dev.threadx.validate.Validators.integer;
import static dev.threadx.validate.Validators.list;
import static dev.threadx.validate.Validators.localDate;
import static dev.threadx.validate.Validators.number;
import static dev.threadx.validate.Validators.object;
import static dev.threadx.validate.Validators.oneOf;
import static dev.threadx.validate.Validators.record;
import static dev.threadx.validate.Validators.recursive;
import static dev.threadx.validate.Validators.string;
import static dev.threadx.validate.Validators.union;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.threadx.LimitException;
import dev.threadx.Options;
import dev.threadx.Result;
import dev.threadx.validate.Schema;
import dev.threadx.validate.UnknownKeys;
import dev.threadx.validate.Validator;
import dev.threadx.validate.Violation;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class ValidatorsTest {
  private static final Validator<Map<String, Object>> ITEM =
      object()
          .field("sku", string().minLength(2).matches("[a-z]+"))
          .optional("qty", integer().min(1), 1)
          .unknownKeys(UnknownKeys.REJECT);
  private static final Validator<Object> TREE =
      recursive("tree", self -> union(integer(), list(self)));

  enum Size {
    S,
    L
  }

  record Email(String text) {
    Email {
      if (text.endsWith(".")) {
        throw new IllegalArgumentException("no domain ends in a dot");
      }
    }
  }

  record Person(
      String name, @Nullable Size size, int age, Optional<LocalDate> born, List<Person> friends) {}

  private static Object data(String json) {
    return xf(json.replace('\'', '"'), json());
  }

  @SuppressWarnings("unchecked")
  private static Result<Object, List<Violation>> judge(Validator<?> validator, Object input) {
    return (Result<Object, List<Violation>>) Both.of(validator).on(input).get();
  }

  private static List<String> wrong(Validator<?> validator, String json) {
    return judge(validator, data(json))
        .fold(value -> List.of(), all -> all.stream().map(Violation::toString).toList());
  }

  @Test
  void everyFailureIsReportedWithItsPath() {
    Validator<?> order =
        object()
            .field("items", list(ITEM).maxLength(2))
            .field("a.b", bool())
            .field("note", string().nullable())
            .optional("by", dictionary(number().above(0)));
    assertThat(
            wrong(
                order,
                "{'items': [{'sku': 'ab'}, {'sku': '1', 'qty': 0.5, 'z': 1}, null], 'note': null, 'by': {'k': 0}}"))
        .containsExactly(
            "items is a list of 3, but must have a length of at most 2",
            "items[1].sku is \"1\", but must have a length of at least 2",
            "items[1].sku is \"1\", but must match [a-z]+",
            "items[1].qty is 0.5, but must be a whole number",
            "items[1].z is not a known key",
            "items[2] is null, but must be a map",
            "[\"a.b\"] is absent",
            "by.k is 0, but must be above 0");
    Both.of(pipe(ITEM, toJson()))
        .gives(
            Map.of(),
            "{\"error\":[{\"path\":\"sku\",\"code\":\"required\",\"message\":\"is absent\"}]}");
    assertThat(
            wrong(
                object()
                    .field("a", anything())
                    .field("b", string().before(String::strip))
                    .field("c", TREE),
                "{}"))
        .containsExactly("a is absent", "b is absent", "c is absent");
  }

  @Test
  void aValueIsCopiedOnlyWhereItChanges() {
    Map<String, Object> item = Map.of("sku", "ab", "qty", 2);
    assertThat(judge(ITEM, item).unwrap()).isSameAs(item);
    Both.of(ITEM)
        .warmedOn(item)
        .gives(Map.of("sku", "ab"), Result.ok(data("{'sku': 'ab', 'qty': 1}")));
    Validator<?> form =
        object()
            .field("n", integer().coerce().max(9))
            .field("on", bool().coerce())
            .field("day", localDate().min(LocalDate.EPOCH))
            .field("sum", list(decimal().coerce().max(0.1)))
            .field("name", string().before(String::strip).minLength(1))
            .unknownKeys(UnknownKeys.DROP);
    assertThat(
            judge(
                    form,
                    Map.of(
                        "n",
                        "7",
                        "on",
                        "TRUE",
                        "day",
                        "2024-02-29",
                        "sum",
                        new Object[] {0.1, "0.05"},
                        "name",
                        " a ",
                        "z",
                        1))
                .unwrap())
        .isEqualTo(
            Map.of(
                "n",
                7L,
                "on",
                true,
                "day",
                LocalDate.of(2024, 2, 29),
                "sum",
                List.of(new BigDecimal("0.1"), new BigDecimal("0.05")),
                "name",
                "a"));
    assertThat(wrong(form, "{'n': 'x', 'on': 1, 'day': '2023-02-29', 'sum': [], 'name': ' '}"))
        .hasSize(4)
        .first()
        .isEqualTo("n is \"x\", but must be a whole number");
    assertThat(wrong(string().before(upper()), "1"))
        .containsExactly("the value is 1, which is refused: is 1, but a string is needed");
  }

  @Test
  void aCheckAcrossFieldsWaitsForThem() {
    Validator<?> span =
        object()
            .field("from", localDate())
            .field("to", localDate())
            .checkAt("to", condition("x.from <= x.to"), "must not be before from");
    assertThat(wrong(span, "{'from': '2024-01-02', 'to': '2024-01-01'}"))
        .containsExactly("to must not be before from");
    assertThat(wrong(span, "{'from': 1, 'to': '2024-01-01'}"))
        .singleElement()
        .asString()
        .startsWith("from is 1");
  }

  @Test
  void unionsAndRecursionReportTheNearest() {
    assertThat(wrong(TREE, "[1, [[2], 'a']]"))
        .containsExactly("[1][1] is \"a\", but must be a whole number or a list");
    assertThat(wrong(TREE, "[".repeat(100) + "]".repeat(100))).isEmpty();
    List<Object> loop = new ArrayList<>();
    loop.add(loop);
    Both.of(TREE).fails(loop).isInstanceOf(LimitException.class);
  }

  @Test
  void oneIsDerivedFromARecordAndBuildsIt() {
    Validator<Person> person = record(Person.class).field("age", integer().min(0));
    String friend = "{'name': 'b', 'size': 'L', 'age': 2.0, 'born': '2020-01-01', 'friends': []}";
    assertThat(
            judge(
                    person,
                    data("{'name': 'a', 'size': null, 'age': 1, 'friends': [" + friend + "]}"))
                .unwrap())
        .isEqualTo(
            new Person(
                "a",
                null,
                1,
                Optional.empty(),
                List.of(
                    new Person("b", Size.L, 2, Optional.of(LocalDate.of(2020, 1, 1)), List.of()))));
    assertThat(
            wrong(
                person,
                "{'name': null, 'size': 'M', 'age': -1, 'friends': ["
                    + friend.replace("2.0", "5000000000")
                    + "]}"))
        .map(text -> text.split(" ", -1)[0])
        .containsExactly("name", "size", "age", "friends[0].age");
    Validator<Email> email = string().matches(".+@.+").into(Email.class);
    assertThat(judge(email, "a@b").unwrap()).isEqualTo(new Email("a@b"));
    assertThat(wrong(email, "'a@b.'"))
        .singleElement()
        .asString()
        .endsWith("no domain ends in a dot");
  }

  @Test
  void aCheckMayBeAsyncAndCached() throws Exception {
    List<String> asked = new CopyOnWriteArrayList<>();
    Validator<?> free =
        list(
            string()
                .check(
                    cached(
                        2,
                        (String name) -> {
                          asked.add(name);
                          return name.isEmpty()
                              ? CompletableFuture.failedFuture(new IllegalStateException("down"))
                              : CompletableFuture.supplyAsync(() -> !name.equals("a"));
                        }),
                    "is taken"));
    assertThat(wrong(free, "['a', 'b', 'a']")).containsExactly("[0] is taken", "[2] is taken");
    assertThat(free.applyAsync(List.of("c", "a", "b")).get().isErr()).isTrue();
    Both.of(free).fails(List.of("")).hasMessage("down");
    assertThat(asked).containsExactly("a", "b", "c", "b", "", "");
  }

  @Test
  void itComposesTravelsAndReadsJsonNodes() throws Exception {
    Both.of(pipe(map(ITEM), filter(Result<?, ?>::isOk), count()))
        .gives(
            new tools.jackson.databind.json.JsonMapper()
                .readTree("[{\"sku\": \"ab\"}, {\"sku\": 1}]"),
            1L);
    Validator<?> all =
        object()
            .field("i", ITEM)
            .field("t", TREE)
            .field("o", oneOf(Size.S, 2).check(x.ne(2), "is two"));
    Object input = data("{'i': {'sku': 'ab', 'z': 1}, 't': [[null]], 'o': 2}");
    assertThat(SerializationTest.copy(all.compile()).apply(input)).isEqualTo(judge(all, input));
    assertThat(judge(SerializationTest.copy(all), input)).isEqualTo(judge(all, input));
    assertThat(((Schema.Fields) all.schema().shape()).fields())
        .map(Schema.Field::name)
        .containsExactly("i", "t", "o");
  }

  @Test
  void aBoundMustSuitTheValue() {
    assertThatThrownBy(() -> string().min(1))
        .hasMessageContaining("min needs the validator of a number");
    assertThatThrownBy(() -> list(string()).field("a", string())).hasMessageContaining("an object");
  }

  record Event(UUID id, Instant at, float weight) {}

  @Test
  void everyComponentIsReportedAtItsOwnPath() {
    Validator<Event> event =
        record(Event.class).checkAt("weight", built -> built.weight() > 0, "must be positive");
    assertThat(wrong(event, "{'id': 'x', 'at': 1, 'weight': 1e300}"))
        .map(text -> text.split(" ", -1)[0])
        .containsExactly("id", "at", "weight");
    assertThat(wrong(event, "{'id': '0-0-0-0-1', 'at': '2024-01-01T00:00:00Z', 'weight': 0}"))
        .containsExactly("weight must be positive");
    assertThatThrownBy(() -> event.field("wieght", number()))
        .hasMessageContaining("component wieght");
  }

  @Test
  void nothingSlipsThroughChanged() {
    assertThat(judge(list(number().coerce()), List.of("9007199254740993", "1.0")).unwrap())
        .isEqualTo(List.of(9007199254740993L, 1.0));
    assertThat(wrong(integer().coerce(), "'99999999999999999999'")).isEmpty();
    assertThat(wrong(oneOf(Size.values()), "'L'")).isEmpty();
    assertThat(wrong(object().optional("a", integer().min(5), 1), "{}"))
        .containsExactly("a is 1, but must be at least 5");
    assertThat(wrong(string().before(String::strip), "5"))
        .singleElement()
        .asString()
        .endsWith("its clean-up takes another type");
    assertThat(
            wrong(
                union(
                    object().field("t", oneOf("a")),
                    object().field("t", oneOf("b")).field("s", string())),
                "{'t': 'b'}"))
        .containsExactly("s is absent");
  }

  @Test
  void aTaggedUnionTriesOnlyTheAlternativeWithTheTag() {
    AtomicInteger leaves = new AtomicInteger();
    Validator<Object> term =
        recursive(
            "term",
            self ->
                union(
                    integer().check(n -> leaves.incrementAndGet() > 0, "is counted"),
                    object().field("of", self).field("op", oneOf("abs")),
                    object().field("of", self).field("op", oneOf("neg", "not")),
                    object()
                        .field("of", self)
                        .field("op", oneOf("cast"))
                        .field("to", oneOf("int"))));
    String deep = "{'op': 'cast', 'to': 'int', 'of': ".repeat(8) + "1" + "}".repeat(8);
    assertThat(term.interpret().apply(data(deep)).isOk()).isTrue();
    assertThat(leaves).hasValue(1);
    assertThat(wrong(term, deep)).isEmpty();
    assertThat(wrong(term, "{'op': 'not', 'of': {'op': 'sin', 'of': 1}}"))
        .containsExactly(
            "of.op is \"sin\", but must be one of \"abs\", \"neg\", \"not\", \"cast\"");
    assertThat(wrong(term, "{'op': 'cast', 'to': 'z', 'of': {'of': 1}}"))
        .containsExactly("of.op is absent", "to is \"z\", but must be one of \"int\"");
    assertThat(wrong(term, "'a'"))
        .containsExactly("the value is \"a\", but must be a whole number or a map");
    Validator<?> cleaned =
        union(
            object().field("t", oneOf("A")),
            object().field("t", oneOf("B")),
            object().field("t", oneOf("C").before(upper())),
            object().field("t", oneOf("D").nullable()));
    assertThat(wrong(list(cleaned), "[{'t': 'B'}, {'t': 'c'}, {'t': null}]")).isEmpty();
  }

  @Test
  void recursionStopsOnAnInterrupt() {
    for (Function<Object, ?> way : List.of(TREE.interpret(), TREE.compile())) {
      Thread.currentThread().interrupt();
      Throwable thrown = catchThrowable(() -> way.apply(List.of(1)));
      assertThat(Thread.interrupted()).isTrue();
      assertThat(thrown).hasCauseInstanceOf(InterruptedException.class);
    }
  }

  record Box<A>(A value) {}

  record Shelf(
      Box<Size> size,
      List<Box<Long>> counts,
      Map<Integer, String> names,
      OptionalInt rank,
      OptionalLong id,
      OptionalDouble share) {}

  @Test
  void componentsGetTheirDeclaredClasses() {
    String json =
        "{'size': {'value': 'L'}, 'counts': [{'value': 1}], 'names': {'7': 'a'}, 'rank': 2.0, 'share': null}";
    Shelf expected =
        new Shelf(
            new Box<>(Size.L),
            List.of(new Box<>(1L)),
            Map.of(7, "a"),
            OptionalInt.of(2),
            OptionalLong.empty(),
            OptionalDouble.empty());
    assertThat(judge(record(Shelf.class), data(json)).unwrap()).isEqualTo(expected);
    Both.of(into(Shelf.class)).gives(data(json), expected);
    assertThat(wrong(record(Shelf.class), json.replace("'L'", "'M'").replace("2.0", "2.5")))
        .map(text -> text.split(" ", -1)[0])
        .containsExactly("size.value", "rank");
    assertThat(wrong(record(Shelf.class), json.replace("'7'", "'x'")))
        .singleElement()
        .asString()
        .contains("names.x");
  }

  @Test
  void fractionsCompareAsTheyAreSpelt() {
    for (String text : List.of("0.1", "0.3")) {
      List<Object> forms = List.of(Double.valueOf(text), Float.valueOf(text), new BigDecimal(text));
      for (Object bound : forms) {
        for (Validator<?> kind : List.of(number(), decimal())) {
          assertThat(judge(list(kind.min(bound).max(bound)), forms).isOk()).isTrue();
          List<Violation> both =
              judge(list(kind.above(bound).below(bound)), forms).fold(v -> List.of(), all -> all);
          assertThat(both).hasSize(6);
        }
      }
    }
    Map<String, Object> heaviest =
        Map.of("id", new UUID(0, 1), "at", Instant.EPOCH, "weight", Float.MAX_VALUE);
    assertThat(judge(record(Event.class), heaviest).isOk()).isTrue();
  }

  @Test
  void restrictedTextGetsOneAsAFunction() {
    Options options = Options.restricted().withFunction("item", ITEM);
    Both.of(parse("map(item) |> map(x.toOptional().isPresent()) |> toList", options))
        .gives(data("[{'sku': 'ab'}, {'sku': 1}]"), List.of(true, false));
  }

  @Test
  void aNullArgumentIsExplained() {
    assertThatThrownBy(() -> oneOf("a", (Object) null)).hasMessageContaining("nullable()");
    assertThatThrownBy(() -> object().optional("a", string(), null))
        .hasMessageContaining("default cannot be null");
  }
}
