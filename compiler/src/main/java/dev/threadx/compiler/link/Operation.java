package dev.threadx.compiler.link;

import dev.threadx.compiler.link.member.Target;
import dev.threadx.compiler.value.adapt.Views;
import dev.threadx.compiler.value.budget.Budget;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Something done to values. {@link #call} is its meaning, and is what the interpreter runs. {@link
 * #link} gives compiled code a faster equal for arguments of given classes.
 */
public abstract class Operation {
  private final String label;
  private final int viewed;

  /** The first {@code viewed} arguments are read as data, so adapters apply to them. */
  protected Operation(String label, int viewed) {
    this.label = label;
    this.viewed = viewed;
  }

  /** A Java name for it, shown in listings. */
  public final String label() {
    return label;
  }

  /** May overwrite {@code args}. */
  public final @Nullable Object call(@Nullable Object[] args) {
    view(args);
    return apply(args);
  }

  final void view(@Nullable Object[] args) {
    for (int i = 0; i < Math.min(viewed, args.length); i++) {
      args[i] = Views.plain(args[i]);
    }
  }

  /** The first operand that an adapter applies to, or -1. */
  final int adaptedOperand(List<Class<?>> classes) {
    for (int i = 0; i < Math.min(viewed, classes.size()); i++) {
      if (Views.isAdapted(classes.get(i))) {
        return i;
      }
    }
    return -1;
  }

  /**
   * The code for arguments of exactly these classes, or null if {@link #call} has to do. It never
   * fails: what is wrong with the arguments is for {@link #call} to say.
   *
   * @param classes boxes for primitives, and {@code Void} for null
   */
  public final @Nullable Target link(List<Class<?>> classes) {
    int adapted = adaptedOperand(classes);
    return adapted < 0 ? specialize(classes) : linkAdapted(classes, adapted);
  }

  Target linkAdapted(List<Class<?>> classes, int operand) {
    return Adapted.viewing(this, classes, operand);
  }

  /** The class whose member it uses whatever the first argument's own class is, if there is one. */
  public @Nullable Class<?> receiver() {
    return null;
  }

  /** What it needs of the budget of restricted text, for arguments of these classes. */
  Metered.Work work(List<Class<?>> classes) {
    return Metered.Work.OPEN;
  }

  /** Pays before the call, for what the call does not pay for as it goes. */
  void charge(Budget budget, @Nullable Object[] args) {}

  /** The code for arguments of any class, where knowing them would gain nothing. */
  public @Nullable Target fixed() {
    return null;
  }

  /** A type that every result has. It may be primitive. */
  public Class<?> result() {
    return Object.class;
  }

  /** Whether it does the same for an {@code Integer} as for the equal {@code Long}. */
  public boolean takesAnyWhole() {
    return false;
  }

  /** Whether a loop around it should watch for an interrupt, however short the loop is. */
  public boolean mayTakeLong() {
    return false;
  }

  /** Whether, on numbers, strings and booleans, it has no effect and a small immutable result. */
  public boolean isFoldable() {
    return false;
  }

  protected abstract @Nullable Object apply(@Nullable Object[] args);

  protected @Nullable Target specialize(List<Class<?>> classes) {
    return null;
  }

  public static Class<?> classOf(@Nullable Object value) {
    return value == null ? Void.class : value.getClass();
  }

  public static List<Class<?>> classesOf(@Nullable Object[] values) {
    Class<?>[] classes = new Class<?>[values.length];
    for (int i = 0; i < values.length; i++) {
      classes[i] = classOf(values[i]);
    }
    return List.of(classes);
  }
}
