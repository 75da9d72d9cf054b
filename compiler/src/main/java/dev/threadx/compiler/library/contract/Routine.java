package dev.threadx.compiler.library.contract;

import dev.threadx.compiler.value.budget.Budget;
import dev.threadx.compiler.value.error.Site;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeSet;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A name for the public static methods of that name in one class.
 *
 * <p>A step's first parameter is its input, unless it is a fold, which gives a {@link Sink}. The
 * type of each other parameter says what it gets: see {@link Role}. For each arity, the method that
 * takes values as {@code Object} is the meaning; any other overload is a faster equal for its own
 * parameter types. One whose last parameter is a {@link Budget} pays that, not the current one.
 */
public final class Routine implements Entry {
  /** What a parameter gets. Those that are not written come last. */
  public enum Role {
    /** An {@code Object}. */
    VALUE,
    /** A {@code Function}: the argument, compiled, with an {@code x} of its own. */
    FUNCTION,
    /** A {@code List<?>}: the remaining arguments, of which there is at least one. */
    VALUES,
    /** The same for a list of functions. */
    FUNCTIONS,
    /** A {@link Site}, for errors that come after the method has returned. */
    SITE,
    /** The {@link Fields} that read records and beans. */
    FIELDS,
    /** A {@link Memo} for this call, which lasts for one evaluation. */
    MEMO;

    public boolean isWritten() {
      return compareTo(FUNCTIONS) <= 0;
    }

    public boolean isFunction() {
      return this == FUNCTION || this == FUNCTIONS;
    }
  }

  private static final Map<Class<?>, Role> ROLES =
      Map.of(
          Object.class,
          Role.VALUE,
          Function.class,
          Role.FUNCTION,
          List.class,
          Role.VALUES,
          Site.class,
          Role.SITE,
          Fields.class,
          Role.FIELDS,
          Memo.class,
          Role.MEMO);

  private final Class<?> owner;
  private final String name;
  private final boolean step;

  /** Racy. Found on first use, so that a start does not load the whole library. */
  private @Nullable List<Method> methods;

  public Routine(Class<?> owner, String name, boolean step) {
    this.owner = owner;
    this.name = name;
    this.step = step;
  }

  @Override
  public String text() {
    return name;
  }

  @Override
  public List<Integer> arities() {
    return List.copyOf(new TreeSet<>(methods().stream().map(this::arity).toList()));
  }

  @Override
  public boolean isVariadic() {
    return List.of(only().getParameterTypes()).contains(List.class);
  }

  public boolean isFold() {
    return Sink.class.isAssignableFrom(only().getReturnType());
  }

  /** Null unless it works on the elements of its input. */
  public @Nullable OnElements onElements() {
    return only().getAnnotation(OnElements.class);
  }

  /** Whether it keeps a value from one element to the next. */
  public boolean remembers() {
    return List.of(only().getParameterTypes()).contains(Memo.class);
  }

  /** Whether it is a fold whose first argument is evaluated for each element. */
  public boolean isKeyed() {
    OnElements traits = onElements();
    return traits != null && traits.keyed();
  }

  /** How many of a fold's first arguments are. */
  public int functionsInLoop() {
    OnElements traits = onElements();
    return traits == null || !traits.keyed() ? 0 : traits.valued() ? 2 : 1;
  }

  /** The method that gives the meaning with this many written arguments. */
  public Method general(int arity) {
    return overloads(arity).stream()
        .filter(m -> ROLES.keySet().containsAll(List.of(m.getParameterTypes())))
        .findFirst()
        .orElseThrow();
  }

  /** The method of a name that has no overloads. */
  public Method only() {
    return methods().get(0);
  }

  public List<Method> overloads(int arity) {
    return methods().stream().filter(m -> arity(m) == arity || isVariadic()).toList();
  }

  /** The roles of the general method's parameters, without the input. */
  public List<Role> roles(int arity) {
    Method method = general(arity);
    List<Role> roles = new ArrayList<>();
    for (int i = takesInput() ? 1 : 0; i < method.getParameterCount(); i++) {
      Role role = Objects.requireNonNull(ROLES.get(method.getParameterTypes()[i]));
      boolean functions =
          role == Role.VALUES
              && ((ParameterizedType) method.getGenericParameterTypes()[i])
                      .getActualTypeArguments()[0]
                  instanceof ParameterizedType;
      roles.add(functions ? Role.FUNCTIONS : role);
    }
    return roles;
  }

  @Override
  public boolean isFunction(int arity, int index) {
    List<Role> written = roles(arity).stream().filter(Role::isWritten).toList();
    int own = index - functionsInLoop();
    return own < 0 || written.get(Math.min(own, written.size() - 1)).isFunction();
  }

  /**
   * Whether every one of these methods that has {@code count} parameters wants a function there.
   */
  public static boolean takesFunction(List<Method> methods, int count, int index) {
    List<Method> fitting = methods.stream().filter(m -> m.getParameterCount() == count).toList();
    return !fitting.isEmpty()
        && fitting.stream().allMatch(m -> m.getParameterTypes()[index] == Function.class);
  }

  private boolean takesInput() {
    return step && !isFold();
  }

  private int arity(Method method) {
    int count = functionsInLoop() - (takesInput() ? 1 : 0);
    for (Class<?> type : method.getParameterTypes()) {
      count += type != Budget.class && ROLES.getOrDefault(type, Role.VALUE).isWritten() ? 1 : 0;
    }
    return count;
  }

  public List<Method> methods() {
    List<Method> found = methods;
    if (found == null) {
      List<Method> named = new ArrayList<>();
      for (Method method : owner.getDeclaredMethods()) {
        if (method.getName().equals(name)
            && Modifier.isPublic(method.getModifiers())
            && !method.isBridge()) {
          named.add(method);
        }
      }
      found = List.copyOf(named);
      methods = found;
    }
    return found;
  }
}
