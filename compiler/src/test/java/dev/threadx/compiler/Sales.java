package dev.threadx.compiler;

import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** One row of business data, in each of the forms that applications hold rows in. */
public final class Sales {
  private Sales() {}

  public enum State {
    NEW,
    PAID,
    SENT,
    VOID
  }

  /** Its constants are of different classes, and one does not print as its name. */
  public enum Tier {
    BASIC,
    SILVER {
      @Override
      public int getRate() {
        return 2;
      }
    },
    GOLD {
      @Override
      public int getRate() {
        return 5;
      }

      @Override
      public String toString() {
        return "gold";
      }
    };

    public int getRate() {
      return 1;
    }
  }

  enum Form {
    PUBLIC_RECORD,
    HIDDEN_RECORD,
    LOGGED_RECORD,
    BEAN,
    LOGGED_BEAN,
    HASH_MAP,
    LINKED_MAP
  }

  /** The note and the bonus are often null, and the size is a number of any class. */
  public record Sale(
      int id,
      int qty,
      long time,
      double weight,
      char grade,
      boolean rush,
      BigDecimal amount,
      LocalDate day,
      Instant at,
      State state,
      Tier tier,
      String name,
      String note,
      Integer bonus,
      Object size,
      List<Object> items,
      Set<String> tags) {}

  record HiddenSale(
      int id,
      int qty,
      long time,
      double weight,
      char grade,
      boolean rush,
      BigDecimal amount,
      LocalDate day,
      Instant at,
      State state,
      Tier tier,
      String name,
      String note,
      Integer bonus,
      Object size,
      List<Object> items,
      Set<String> tags) {}

  public record LoggedSale(
      CallLog log,
      int id,
      int qty,
      long time,
      double weight,
      char grade,
      boolean rush,
      BigDecimal amount,
      LocalDate day,
      Instant at,
      State state,
      Tier tier,
      String name,
      String note,
      Integer bonus,
      Object size,
      List<Object> items,
      Set<String> tags) {
    @Override
    public int qty() {
      return log.read(id, "qty", qty);
    }

    @Override
    public long time() {
      return log.read(id, "time", time);
    }

    @Override
    public double weight() {
      return log.read(id, "weight", weight);
    }

    @Override
    public char grade() {
      return log.read(id, "grade", grade);
    }

    @Override
    public boolean rush() {
      return log.read(id, "rush", rush);
    }

    @Override
    public BigDecimal amount() {
      return log.read(id, "amount", amount);
    }

    @Override
    public LocalDate day() {
      return log.read(id, "day", day);
    }

    @Override
    public Instant at() {
      return log.read(id, "at", at);
    }

    @Override
    public State state() {
      return log.read(id, "state", state);
    }

    @Override
    public Tier tier() {
      return log.read(id, "tier", tier);
    }

    @Override
    public String name() {
      return log.read(id, "name", name);
    }

    @Override
    public String note() {
      return log.read(id, "note", note);
    }

    @Override
    public Integer bonus() {
      return log.read(id, "bonus", bonus);
    }

    @Override
    public Object size() {
      return log.read(id, "size", size);
    }

    @Override
    public List<Object> items() {
      return log.read(id, "items", items);
    }

    @Override
    public Set<String> tags() {
      return log.read(id, "tags", tags);
    }

    @Override
    public int id() {
      return log.read(id, "id", id);
    }
  }

  public record Item(String sku, int units, BigDecimal price) {}

  public record LoggedItem(CallLog log, String sku, int units, BigDecimal price) {
    @Override
    public int units() {
      return log.read(units, "units", units);
    }
  }

  /** Each getter only returns a field. */
  public static class Bean {
    private final int id;
    private final int qty;
    private final long time;
    private final double weight;
    private final char grade;
    private final boolean rush;
    private final BigDecimal amount;
    private final LocalDate day;
    private final Instant at;
    private final State state;
    private final Tier tier;
    private final String name;
    private final String note;
    private final Integer bonus;
    private final Object size;
    private final List<Object> items;
    private final Set<String> tags;

    Bean(Sale s) {
      id = s.id;
      qty = s.qty;
      time = s.time;
      weight = s.weight;
      grade = s.grade;
      rush = s.rush;
      amount = s.amount;
      day = s.day;
      at = s.at;
      state = s.state;
      tier = s.tier;
      name = s.name;
      note = s.note;
      bonus = s.bonus;
      size = s.size;
      items = s.items;
      tags = s.tags;
    }

    public int getId() {
      return id;
    }

    public int getQty() {
      return qty;
    }

    public long getTime() {
      return time;
    }

    public double getWeight() {
      return weight;
    }

    public char getGrade() {
      return grade;
    }

    public boolean isRush() {
      return rush;
    }

    public BigDecimal getAmount() {
      return amount;
    }

    public LocalDate getDay() {
      return day;
    }

    public Instant getAt() {
      return at;
    }

    public State getState() {
      return state;
    }

    public Tier getTier() {
      return tier;
    }

    public String getName() {
      return name;
    }

    public String getNote() {
      return note;
    }

    public Integer getBonus() {
      return bonus;
    }

    public Object getSize() {
      return size;
    }

    public List<Object> getItems() {
      return items;
    }

    public Set<String> getTags() {
      return tags;
    }

    @Override
    public String toString() {
      return "sale " + id;
    }
  }

  /** Overrides some of the plain getters, so that it can pass for a bean whose reads are free. */
  public static final class LoggedBean extends Bean {
    private final CallLog log;

    LoggedBean(CallLog log, Sale sale) {
      super(sale);
      this.log = log;
    }

    @Override
    public int getQty() {
      return log.read(getId(), "qty", super.getQty());
    }

    @Override
    public double getWeight() {
      return log.read(getId(), "weight", super.getWeight());
    }

    @Override
    public BigDecimal getAmount() {
      return log.read(getId(), "amount", super.getAmount());
    }

    @Override
    public LocalDate getDay() {
      return log.read(getId(), "day", super.getDay());
    }

    @Override
    public State getState() {
      return log.read(getId(), "state", super.getState());
    }

    @Override
    public String getName() {
      return log.read(getId(), "name", super.getName());
    }

    @Override
    public Integer getBonus() {
      return log.read(getId(), "bonus", super.getBonus());
    }

    @Override
    public List<Object> getItems() {
      return log.read(getId(), "items", super.getItems());
    }
  }

  static Object as(Form form, Sale s, CallLog log) {
    return switch (form) {
      case PUBLIC_RECORD -> s;
      case HIDDEN_RECORD ->
          new HiddenSale(
              s.id, s.qty, s.time, s.weight, s.grade, s.rush, s.amount, s.day, s.at, s.state,
              s.tier, s.name, s.note, s.bonus, s.size, s.items, s.tags);
      case LOGGED_RECORD ->
          new LoggedSale(
              log, s.id, s.qty, s.time, s.weight, s.grade, s.rush, s.amount, s.day, s.at, s.state,
              s.tier, s.name, s.note, s.bonus, s.size, s.items, s.tags);
      case BEAN -> new Bean(s);
      case LOGGED_BEAN -> new LoggedBean(log, s);
      case HASH_MAP -> fill(new HashMap<>(), s);
      case LINKED_MAP -> fill(new LinkedHashMap<>(), s);
    };
  }

  static Object as(Form form, Item item, CallLog log) {
    return switch (form) {
      case PUBLIC_RECORD, HIDDEN_RECORD, BEAN -> item;
      case LOGGED_RECORD, LOGGED_BEAN -> new LoggedItem(log, item.sku, item.units, item.price);
      case HASH_MAP, LINKED_MAP ->
          new HashMap<String, Object>(
              Map.of("sku", item.sku, "units", item.units, "price", item.price));
    };
  }

  private static Map<String, Object> fill(Map<String, Object> map, Sale s) {
    map.put("id", s.id);
    map.put("qty", s.qty);
    map.put("time", s.time);
    map.put("weight", s.weight);
    map.put("grade", s.grade);
    map.put("rush", s.rush);
    map.put("amount", s.amount);
    map.put("day", s.day);
    map.put("at", s.at);
    map.put("state", s.state);
    map.put("tier", s.tier);
    map.put("name", s.name);
    map.put("note", s.note);
    map.put("bonus", s.bonus);
    map.put("size", s.size);
    map.put("items", s.items);
    map.put("tags", s.tags);
    return map;
  }
}
