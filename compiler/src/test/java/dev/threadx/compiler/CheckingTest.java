package dev.threadx.compiler;

import static dev.threadx.Steps.filter;
import static dev.threadx.Threadx.condition;
import static dev.threadx.Threadx.parse;
import static dev.threadx.Threadx.pipe;
import static dev.threadx.Threadx.x;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.threadx.DeniedException;
import dev.threadx.Expr;
import dev.threadx.Options;
import dev.threadx.TypeException;
import dev.threadx.TypeOf;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** With a declared type, mistakes are found when the expression is built. */
class CheckingTest {
  private static final TypeOf<List<Order>> ORDERS = new TypeOf<>() {};

  public record Item(String sku, double price) {}

  @SuppressWarnings("ArrayRecordComponent")
  public record Order(
      int qty,
      String name,
      LocalDate day,
      List<Item> items,
      Map<String, Item> extras,
      Item[] gifts,
      Object any) {}

  public static class Box<T> {
    public T content;

    public List<? extends T> getAll() {
      return List.of(content);
    }

    public int getWeight() {
      return 1;
    }
  }

  public static class Crate extends Box<Item> {
    @Override
    public int getWeight() {
      return 2;
    }
  }

  interface Named {
    String name();
  }

  record Pet(String name) implements Named {}

  private static final Item PEN = new Item("pen", 1.5);
  private static final Order ORDER =
      new Order(
          2,
          "ada",
          LocalDate.EPOCH,
          List.of(PEN),
          Map.of("k", PEN),
          new Item[] {PEN},
          Map.of("z", 1));

  private static void refused(String text, String... parts) {
    assertThatThrownBy(() -> parse(text, Options.restricted().withInput(ORDERS)))
        .as(text)
        .isInstanceOf(TypeException.class)
        .hasMessageContainingAll(parts);
  }

  @Test
  void aMisspeltNameIsMarkedAsItIsWritten() {
    assertThatThrownBy(() -> x(Order.class).get("nmae"))
        .isInstanceOf(TypeException.class)
        .hasMessage(
            "x.as(<Order>).get(\"nmae\")\n"
                + "^".repeat(25)
                + " is unknown: an Order has no property \"nmae\"; did you mean \"name\"?");
    assertThatThrownBy(() -> x(Order.class).get("name").call("lenght"))
        .hasMessageContaining("did you mean \"length\"?");
    assertThatThrownBy(() -> pipe(x(ORDERS), filter(x.get("qyt").gt(1))))
        .isInstanceOf(TypeException.class)
        .hasMessageContaining("\"qty\"");
    assertThatThrownBy(() -> condition("x.qty + 1", Options.restricted().withInput(Order.class)))
        .hasMessageContaining("true or false");
  }

  @Test
  void typesAreFollowedThroughGenericsStagesAndNames() {
    for (String item :
        List.of(
            "x[0].items[0]",
            "first.extras.k",
            "x[-1].gifts[0]",
            "flatMap(x.items) |> take(3) |> toList |> x[0]",
            "x[1:] |> filter(true) |> map(x.items.get(0)) |> first",
            "(x[0]?.gifts[0] ?? x[1].items[0])",
            "o -> 1 |> o[0].extras.values() |> first")) {
      refused(item + ".prise", "did you mean \"price\"?");
      refused(item + ".prise ?? 0", "did you mean \"price\"?");
    }
    refused("x.qty", "map reads a property of each element");
    refused("map(x.name.length)", "did you mean length()?");
    assertThatThrownBy(() -> x(Crate.class).get("all").get(0).get("sk"))
        .hasMessageContaining("\"sku\"");
    assertThatThrownBy(() -> x(new TypeOf<Box<Item>>() {}).get("content").get("sk"))
        .hasMessageContaining("\"sku\"");
  }

  @Test
  void whatCannotWorkOnAnyValueIsRefused() {
    refused("map(x.name - 1)", "- does not take a String and an Integer");
    refused("map(x.name + x.qty)", "a String and an int");
    refused("filter(x.name > 3)", "> does not take");
    refused("filter(x.day < 'today')", "is no date or time");
    refused("filter(x.qty)", "is an int, but a condition");
    refused("filter(!x.name)", "true or false");
    refused("any(x.qty > 1 && x.qty * 2)", "true or false");
    refused("map(x.items[0].price & 1)", "& does not take");
    refused("map(-x.name)", "- does not take a String");
    refused("map(x.name) |> sum", "each element is a String");
    refused("flatMap(x.qty)", "needs a sequence");
    refused("map(1 in x.qty)", "in does not take");
    refused("map(x.qty[0])", "no elements");
    refused("map(x.name.substring())", "takes 1 or 2 arguments");
    refused("map(x.name.substring('a'))", "is given (String)");
  }

  @Test
  void whatMayWorkIsLeftAloneAndGivesTheSameResult() {
    for (String text :
        List.of(
            "map(x.qty * x.items[0].price + len(x.name)) |> sum",
            "map([x.any.z, x.any['z'] + 1, x.extras.none ?? 0, x.name * x.qty, x.items + x.gifts])",
            "filter(x.day < x.day.plusDays(x.qty) && 'a' in x.name && 'k' in x.extras) |> map(x.name.toUpperCase()[0])",
            "map(x.qty > 1 ? x.name : x.qty) |> map(x.length())",
            "map(false && 1 + 'a' == 2)",
            "[x.size(), x.toString(), first.name().indexOf('d'), map(x.qty / 2) |> max |> x.intValue()]",
            "map(x.items[0].get('sku', 1)) |> reduce('', x + y)")) {
      Object expected = Both.text(text).on(List.of(ORDER)).get();
      Both.of(parse(text, Options.restricted().withInput(ORDERS)))
          .warmedOn(List.of(ORDER))
          .gives(List.of(ORDER), expected);
    }
    Both.of(x(Named.class).get("name")).gives(new Pet("rex"), "rex");
    Both.of(x(tools.jackson.databind.JsonNode.class).get("a").add(1))
        .gives(new tools.jackson.databind.json.JsonMapper().readTree("{\"a\": 1}"), 2);
  }

  @Test
  void theTypesReachTheEmitter() {
    assertThat(
            parse(
                    "flatMap(x.items) |> map(x.price * 2) |> sum",
                    Options.restricted().withInput(ORDERS))
                .explain())
        .contains("CheckingTest$Item.price ()D", "DMUL");
    Expr<Object> weight = parse("x.weight + 1", Options.restricted().withInput(Box.class));
    assertThat(weight.explain())
        .contains("INVOKEVIRTUAL dev/threadx/compiler/CheckingTest$Box.getWeight ()I")
        .doesNotContain("probes");
    Both.of(weight)
        .warmedOn(new Box<>())
        .gives(new Crate(), 3)
        .fails(null)
        .hasMessageContaining("is null");
  }

  @Test
  void inputThatBreaksItsDeclarationIsAnError() {
    Both names = Both.of(parse("map(x.name) |> toList", Options.restricted().withInput(ORDERS)));
    names.fails("text").hasMessageContaining("a List is needed");
    names
        .fails(List.of(ORDER, new Pet("rex")))
        .hasMessageContainingAll("an Order is needed", "element 2");
  }

  @Test
  void theAllowListHoldsForDeclaredTypes() {
    Both.of(parse("x.class", Options.restricted().withInput(Crate.class)))
        .fails(new Crate())
        .isInstanceOf(DeniedException.class);
  }
}
