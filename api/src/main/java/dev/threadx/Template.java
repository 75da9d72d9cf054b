package dev.threadx;

import dev.threadx.spi.Engine;
import java.util.Arrays;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/**
 * What the small fluent expressions that differ only in their constants have in common. One that is
 * written in place finds its template by its operands' templates, and its code in that, so it
 * builds no tree. A template holds no constant and no class of the application's.
 */
@SuppressWarnings("ReferenceEquality") // Templates and the names of classes are canonical.
final class Template {
  /** The detail of a construct that has none. */
  static final Object PLAIN = false;

  private static final int SLOTS = 1 << 13;
  private static final int SHIFT = Integer.numberOfLeadingZeros(SLOTS - 1);

  /** The slots in a row that one may be in. */
  private static final int WAYS = 4;

  private static final int MOST_PARTS = 100;
  private static final int LONGEST_DETAIL = 200;
  private static final Object[] NO_CONSTANTS = {};

  /** Racy: one that is lost is made again, and all that tells it from others is final. */
  private static final @Nullable Template[] KNOWN = new Template[SLOTS + WAYS];

  private record Entry(Class<?> type, Engine.Code code, @Nullable Entry next) {}

  private final Construct construct;
  private final Object detail;

  /** For each operand: its template, the name of a constant's class, or "" for null. */
  private final Object[] parts;

  private final Object first;
  private final Object second;
  private final int count;
  private final int hash;
  private final int size;
  private final int constants;

  /** Racy too. */
  private @Nullable Entry codes;

  private Template(Construct construct, Object detail, Object[] parts, int hash) {
    this.construct = construct;
    this.detail = detail;
    this.parts = parts;
    this.hash = hash;
    count = parts.length;
    first = count > 0 ? parts[0] : "";
    second = count > 1 ? parts[1] : "";
    int all = 1;
    int found = 0;
    for (Object part : parts) {
      all += part instanceof Template inner ? inner.size : 1;
      found += part instanceof Template inner ? inner.constants : part.equals("") ? 0 : 1;
    }
    size = all;
    constants = found;
  }

  /**
   * Null if an operand has none, or it would be too large. It fails as the construct would. In the
   * array, which the caller owns, a typed expression is replaced by the one behind it.
   */
  @SuppressWarnings("EnumOrdinal") // Only as a hash code, and a cheaper one than an enum's own.
  static @Nullable Template of(Construct construct, Object detail, @Nullable Object[] operands) {
    // Most have one or two operands, which take no loop.
    Object first = operands.length > 0 ? partAt(operands, 0) : "";
    Object second = operands.length > 1 ? partAt(operands, 1) : "";
    if (first == null || second == null) {
      return null;
    }
    int hash =
        detail instanceof String text
            ? text.hashCode()
            : detail instanceof Enum<?> sign ? sign.ordinal() : 0;
    hash = mix(mix(31 * hash + construct.ordinal(), first), second);
    for (int i = 2; i < operands.length; i++) {
      Object part = partAt(operands, i);
      if (part == null) {
        return null;
      }
      hash = mix(hash, part);
    }
    Template known = KNOWN[hash >>> SHIFT];
    return known != null && known.isOf(construct, detail, first, second, operands)
        ? known
        : search(construct, detail, first, second, operands, hash);
  }

  Recorded build(@Nullable Object[] operands) {
    return construct.build(detail, operands);
  }

  /**
   * The constants of the tree that these operands would make, as {@link Engine.Prepared} has them.
   */
  Object[] constants(@Nullable Object[] operands) {
    if (constants == 0) {
      return NO_CONSTANTS;
    }
    Object[] found = new Object[constants];
    gather(operands, found, 0);
    return found;
  }

  /** The code that was last kept for this interface, if it serves the constants. */
  Engine.@Nullable Code code(Class<?> type, Object[] values) {
    for (Entry entry = codes; entry != null; entry = entry.next) {
      if (entry.type == type) {
        return entry.code.serves(values) ? entry.code : null;
      }
    }
    return null;
  }

  /** Keeps the code, if the engine has found the very constants that the operands hold. */
  void keep(Class<?> type, Engine.Prepared prepared, @Nullable Object[] operands) {
    if (!prepared.general()
        || !Arrays.equals(constants(operands), prepared.constants(), (a, b) -> a == b ? 0 : 1)) {
      return;
    }
    Entry kept = null;
    for (Entry entry = codes; entry != null; entry = entry.next) {
      kept = entry.type == type ? kept : new Entry(entry.type, entry.code, kept);
    }
    codes = new Entry(type, prepared.code(), kept);
  }

  private static int gather(@Nullable Object[] operands, Object[] found, int start) {
    int next = start;
    for (Object operand : operands) {
      if (operand instanceof Expr<?> expr) {
        Template inner = expr.template();
        next = inner == null || inner.constants == 0 ? next : gather(expr.operands(), found, next);
      } else if (operand != null) {
        found[next++] = operand;
      }
    }
    return next;
  }

  private static @Nullable Object partAt(@Nullable Object[] operands, int index) {
    Object operand = operands[index];
    if (operand instanceof Expr<?> expr) {
      return expr.template();
    }
    if (operand instanceof Face typed) {
      operands[index] = typed.expr;
      return typed.expr.template();
    }
    return operand == null ? "" : operand.getClass().getName();
  }

  private static int mix(int hash, Object part) {
    return (Integer.rotateLeft(hash, 7)
            + (part instanceof Template inner ? inner.hash : ((String) part).hashCode()))
        * 0x9E3779B1;
  }

  private boolean isOf(
      Construct other, Object otherDetail, Object one, Object two, @Nullable Object[] operands) {
    if (first != one
        || second != two
        || construct != other
        || count != operands.length
        || (detail != otherDetail && !detail.equals(otherDetail))) {
      return false;
    }
    for (int i = 2; i < count; i++) {
      if (parts[i] != partAt(operands, i)) {
        return false;
      }
    }
    return true;
  }

  private static @Nullable Template search(
      Construct construct,
      Object detail,
      Object one,
      Object two,
      @Nullable Object[] operands,
      int hash) {
    for (int way = 1; way < WAYS; way++) {
      Template known = KNOWN[(hash >>> SHIFT) + way];
      if (known != null && known.isOf(construct, detail, one, two, operands)) {
        return known;
      }
    }
    return enter(construct, detail, operands, hash);
  }

  private static @Nullable Template enter(
      Construct construct, Object detail, @Nullable Object[] operands, int hash) {
    Object[] parts = new Object[operands.length];
    for (int i = 0; i < parts.length; i++) {
      parts[i] = Objects.requireNonNull(partAt(operands, i));
    }
    Template fresh = new Template(construct, detail, parts, hash);
    if (fresh.size > MOST_PARTS
        || (detail instanceof String text && text.length() > LONGEST_DETAIL)) {
      return null;
    }
    // What is wrong with one expression is wrong with all, so only the first has to be built.
    Recorded unused = fresh.build(operands);
    int first = hash >>> SHIFT;
    int slot = first;
    while (slot < first + WAYS && KNOWN[slot] != null) {
      slot++;
    }
    KNOWN[slot < first + WAYS ? slot : first + ThreadLocalRandom.current().nextInt(WAYS)] = fresh;
    return fresh;
  }
}
