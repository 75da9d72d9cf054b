package dev.threadx.compiler.rules;

import dev.threadx.compiler.check.Receivers;
import dev.threadx.compiler.library.csv.CsvRow;
import dev.threadx.compiler.library.io.Keys;
import dev.threadx.compiler.link.InlineCache;
import dev.threadx.compiler.link.MethodOp;
import dev.threadx.compiler.link.Operation;
import dev.threadx.compiler.link.ReadOp;
import dev.threadx.compiler.link.member.Declarations;
import dev.threadx.compiler.link.member.Getters;
import dev.threadx.compiler.link.member.Policy;
import dev.threadx.compiler.link.member.Target;
import dev.threadx.compiler.value.adapt.Optionals;
import dev.threadx.compiler.value.adapt.PerClass;
import dev.threadx.compiler.value.adapt.Plain;
import dev.threadx.compiler.value.adapt.Unchecked;
import dev.threadx.compiler.value.adapt.View;
import dev.threadx.compiler.value.adapt.Views;
import dev.threadx.compiler.value.budget.Reach;
import dev.threadx.compiler.value.error.Marker;
import dev.threadx.compiler.value.error.Missing;
import dev.threadx.compiler.value.operator.Access;
import dev.threadx.tree.DeclaredType;
import dev.threadx.tree.Node;
import dev.threadx.tree.Printer;
import dev.threadx.tree.Restriction;
import dev.threadx.tree.Selector;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A path that some rule reads. It is read only where nothing can tell that it was. */
final class Slot {
  /** In place of a value, where the rule itself has to find out what happens. */
  static final Object UNSURE = new Object();

  private static final MethodType OF_A_READ = MethodType.genericMethodType(2);
  private static final MethodHandle GIVE_UP =
      MethodHandles.dropArguments(
          MethodHandles.constant(Object.class, UNSURE), 0, Object.class, Object.class);
  private static final MethodHandle ABSENT =
      MethodHandles.dropArguments(
          MethodHandles.constant(Object.class, Marker.ABSENT), 0, Object.class, Object.class);

  enum Way {
    INPUT,
    CAST,
    AT,
    GET,
    METHOD,
    HAS,
    OR_ELSE
  }

  /**
   * The last link of a path.
   *
   * @param key a key, a method's name, a class, or the value after {@code ??}
   * @param lenient whether null, and what is absent, end the path with null
   */
  record Link(
      @Nullable Slot parent,
      Way way,
      @Nullable Object key,
      boolean lenient,
      Receivers.@Nullable Receiver declared,
      @Nullable Set<String> allowed) {
    Missing missing() {
      return way == Way.GET && !lenient ? Missing.NULL_IN_MAP : Missing.ABSENT;
    }
  }

  /** A map of the JDK's needs no handle. */
  private record Reader(Class<?> type, @Nullable MethodHandle handle) {}

  final int id;
  final @Nullable Slot parent;
  private final Link link;
  private final PerClass<Reader> readers;

  /** Racy. It is never of a loader that may be dropped. */
  private @Nullable Reader last;

  /** The same: a class of its values that no adapter claims. */
  private Class<?> unadapted = LinkedHashMap.class;

  Slot(int id, Link link) {
    this.id = id;
    this.link = link;
    this.parent = link.parent;
    this.readers = new PerClass<>(type -> new Reader(type, reader(link, type)));
  }

  /** Its value, or {@link Marker#SKIP} once a lenient link has ended the path. */
  @Nullable Object read(@Nullable Object owner) {
    if (link.way == Way.AT || link.way == Way.GET || link.way == Way.METHOD) {
      Object value =
          owner != null && owner != UNSURE && !(owner instanceof Marker)
              ? member(owner)
              : owner == null ? ofNull() : owner;
      return value != Marker.ABSENT ? value : link.lenient ? Marker.SKIP : UNSURE;
    }
    if (link.way == Way.INPUT || owner == UNSURE) {
      return owner;
    }
    return switch (link.way) {
      case CAST -> ((Class<?>) Objects.requireNonNull(link.key)).isInstance(owner) ? owner : UNSURE;
      case HAS ->
          owner instanceof Map<?, ?> map && Plain.isHashed(owner.getClass())
              ? (Object) (Access.entry(map, link.key, Missing.ABSENT) != Marker.ABSENT)
              : UNSURE;
      default -> owner == Marker.SKIP || Views.open(owner) == null ? link.key : owner;
    };
  }

  /** Whether the value reads as itself. */
  boolean isPlain(Object value) {
    Class<?> type = value.getClass();
    if (type == unadapted) {
      return true;
    }
    boolean plain = !Views.isAdapted(type);
    if (plain && unadapted == LinkedHashMap.class && !PerClass.isDroppable(type)) {
      unadapted = type;
    }
    return plain;
  }

  private Object ofNull() {
    return link.lenient ? Marker.SKIP : UNSURE;
  }

  private @Nullable Object member(Object owner) {
    Class<?> type = owner.getClass();

    Reader reader = last;
    if (reader == null || reader.type != type) {
      reader = readers.get(type);
      if (last == null && !PerClass.isDroppable(type)) {
        last = reader;
      }
    }
    try {
      MethodHandle handle = reader.handle;
      return handle == null
          ? Access.entry((Map<?, ?>) owner, link.key, link.missing())
          : (Object) handle.invokeExact(owner, link.key);
    } catch (RuntimeException forTheRuleToReport) {
      return UNSURE;
    } catch (Throwable e) {
      throw Unchecked.rethrow(e);
    }
  }

  /** The operation that lowering would make, unless it may run user code on this class. */
  private static @Nullable MethodHandle reader(Link link, Class<?> type) {
    Receivers.Receiver declared = link.declared;
    if (Optionals.isOne(type) || (declared != null && !declared.type().isAssignableFrom(type))) {
      return GIVE_UP;
    }
    Class<?> receiver =
        declared != null && declared.property() != null && !Reach.isJdk(declared.type())
            ? declared.type()
            : null;
    Policy policy = new Policy(link.allowed == null ? null : new Restriction(1, 1, link.allowed));
    String name = link.key instanceof String text ? text : null;
    boolean method = link.way == Way.METHOD;
    if (!method && receiver == null && Map.class.isAssignableFrom(type) && Reach.isJdk(type)) {
      return null;
    }
    Operation operation =
        method
            ? new MethodOp(Objects.requireNonNull(name), policy, receiver)
            : new ReadOp(link.missing(), name, link.way == Way.GET, policy, receiver);
    List<Class<?>> classes = method ? List.of(type) : List.of(type, Operation.classOf(link.key));
    Target target = operation.link(classes);
    boolean quiet =
        (!method && receiver == null && isData(type))
            || (target != null
                && target.member() != null
                && (Getters.isTrivial(type, target.member())
                    || (!method && Reach.isJdk(type) && Plain.isScalar(type))));
    if (!quiet) {
      boolean lacks =
          link.way == Way.AT
              && name != null
              && receiver == null
              && Record.class.isAssignableFrom(type)
              && !Map.class.isAssignableFrom(type)
              && policy.admits(classes)
              && Declarations.property(type, name) == null
              && Declarations.accessor(type, name) == null;
      return lacks ? ABSENT : GIVE_UP;
    }
    MethodHandle handle =
        InlineCache.adapt(operation, target, classes, MethodType.genericMethodType(classes.size()));
    return method ? MethodHandles.dropArguments(handle, 1, Object.class).asType(OF_A_READ) : handle;
  }

  /** Our readers' rows, plain lists, and the rows that have an adapter. */
  private static boolean isData(Class<?> type) {
    return type == CsvRow.class
        || Plain.isList(type)
        || View.class.isAssignableFrom(type)
        || (Views.isAdapted(type) && !AutoCloseable.class.isAssignableFrom(type));
  }

  /** What has to be parsed of the input, if this is read of its value. */
  Keys keys(Keys wanted) {
    if (parent == null) {
      return wanted;
    }
    boolean named = link.way == Way.AT || link.way == Way.GET || link.way == Way.HAS;
    return parent.keys(
        link.way == Way.OR_ELSE
            ? wanted
            : named && link.key instanceof String name
                ? wanted.under(name, link.way == Way.AT && !link.lenient)
                : Keys.ALL);
  }

  /** What stands for its value in a tree that is {@link #bound}. */
  Node variable() {
    return new Node.Var("v" + id);
  }

  /** The tree, as a function of {@link Event#values}. */
  static Node bound(Collection<Slot> slots, Node tree) {
    return bound(slots, tree, slot -> Object.class);
  }

  /** The same, where the values are known to have these classes. */
  static Node bound(Collection<Slot> slots, Node tree, Function<Slot, Class<?>> classes) {
    Node body = tree;
    for (Slot slot : slots) {
      Node value =
          new Node.Path(
              Node.Var.X, new Selector(Selector.Kind.AT, List.of(new Node.Const(slot.id))));
      Class<?> type = MethodType.methodType(classes.apply(slot)).unwrap().returnType();
      value = type == Object.class ? value : new Node.Cast(value, DeclaredType.of(type));
      body = new Node.Call("let", List.of(value, new Node.Let("v" + slot.id, body)));
    }
    return body;
  }

  @Override
  public String toString() {
    String key = Printer.print(new Node.Const(link.key));
    return switch (link.way) {
      case INPUT -> "x";
      case CAST -> String.valueOf(parent);
      case METHOD -> parent + "." + link.key + "()";
      case HAS -> "has(" + parent + ", " + key + ")";
      case OR_ELSE -> parent + " ?? " + key;
      default ->
          parent
              + Printer.print(
                      new Node.Path(
                          Node.Var.X,
                          new Selector(Selector.Kind.AT, List.of(new Node.Const(link.key)))))
                  .substring(1);
    };
  }
}
