package dev.threadx.compiler.link;

import dev.threadx.compiler.link.member.Target;
import dev.threadx.compiler.value.adapt.Verbatims;
import dev.threadx.compiler.value.adapt.Views;
import dev.threadx.compiler.value.budget.Budget;
import dev.threadx.spi.Verbatim;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Something done to values. {@link #call} is its meaning, and is what the interpreter runs. {@link
 * #link} gives compiled code a faster equal for arguments of given classes.
 */
public abstract class Operation {
  private final String label;
  private final int viewed;

  /** Racy, since it is immutable. */
  private @Nullable Traits traits;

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
      args[i] = i == 0 && keeps(classOf(args[0])) ? args[0] : Views.plain(args[i]);
    }
    for (int i = callsOut() ? viewed : args.length; i < args.length; i++) {
      args[i] = Verbatims.open(args[i]);
    }
  }

  /** Whether its operands go to Java code, which knows no {@link Verbatim}. */
  boolean callsOut() {
    return false;
  }

  /** The first operand that an adapter applies to, or -1. */
  final int adaptedOperand(List<Class<?>> classes) {
    for (int i = 0; i < Math.min(viewed, classes.size()); i++) {
      if (Views.isAdapted(classes.get(i)) && !(i == 0 && keeps(classes.get(0)))) {
        return i;
      }
    }
    return callsOut() ? classes.indexOf(Verbatim.class) : -1;
  }

  /** Whether a first operand of this class is an {@code Optional} that it takes as it is. */
  public boolean keeps(Class<?> type) {
    return false;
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

  /** Its row of the table. */
  public final Traits traits() {
    Traits known = traits;
    if (known == null) {
      known = findTraits();
      traits = known;
    }
    return known;
  }

  /** Only an operation from outside this package has a row of its own. */
  protected Traits findTraits() {
    return Traits.of(this);
  }

  /** A type that every result has. It may be primitive. */
  public final Class<?> result() {
    return traits().result();
  }

  /** Whether its code depends on the class of this operand. */
  public boolean inspects(int operand) {
    return true;
  }

  /** The same operation, for a site where this operand is always this value. */
  public Operation given(int operand, Object constant) {
    return this;
  }

  /** Whether that has told it that this operand costs nothing to look at. */
  boolean isShort(int operand) {
    return false;
  }

  /**
   * The same operation, for a site where this operand is declared to hold elements of this class.
   */
  public Operation holding(int operand, Class<?> elements) {
    return this;
  }

  /** Whether it gives its first operand as it is, where that has this class. */
  public boolean passesOn(Class<?> type) {
    return false;
  }

  /** As {@link #link}, but with the budget as a last argument, which the code then pays itself. */
  @Nullable Target linkPaid(List<Class<?>> classes) {
    return null;
  }

  /** Whether it does the same for an {@code Integer} as for the equal {@code Long}. */
  public boolean takesAnyWhole(int operand) {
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
