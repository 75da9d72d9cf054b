package dev.threadx.compatibility;

import static java.lang.reflect.Modifier.isAbstract;
import static java.lang.reflect.Modifier.isFinal;
import static java.lang.reflect.Modifier.isProtected;
import static java.lang.reflect.Modifier.isPublic;
import static java.lang.reflect.Modifier.isStatic;
import static java.util.stream.Collectors.joining;

import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * What types promise to the code that uses them, as lines of {@code type: promise}. A compatible
 * change only adds lines. The one addition that breaks users is a method that they must implement.
 *
 * <p>It errs on the strict side: a renamed type variable counts as a change. Members of the JDK's
 * own types are left out, so that each JDK gives the same lines.
 */
final class Signatures {
  private static final String DUTY = "must implement ";

  private final Class<?> type;
  private final List<String> promises = new ArrayList<>();
  private final Set<String> members = new HashSet<>();

  private Signatures(Class<?> type) {
    this.type = type;
  }

  /** Types that users cannot name give no lines. */
  static SortedSet<String> of(Collection<Class<?>> types) {
    SortedSet<String> lines = new TreeSet<>();
    for (Class<?> type : types) {
      if (isVisible(type)) {
        Signatures signatures = new Signatures(type);
        signatures.describe();
        signatures.promises.forEach(promise -> lines.add(type.getName() + ": " + promise));
      }
    }
    return lines;
  }

  /** What would stop code that was written for the release from compiling or linking. */
  static List<String> breaks(Set<String> released, Set<String> current) {
    List<String> breaks = new ArrayList<>();
    for (String line : released) {
      if (!current.contains(line)) {
        breaks.add("removed or changed: " + line);
      }
    }
    for (String line : current) {
      String[] parts = line.split(": ", 2);
      if (parts[1].startsWith(DUTY)
          && !released.contains(line)
          && released.contains(parts[0] + ": can be extended")) {
        breaks.add("added: " + line);
      }
    }
    return breaks;
  }

  private void describe() {
    String kind =
        type.isAnnotation()
            ? "annotation"
            : type.isInterface() ? "interface" : type.isEnum() ? "enum" : "class";
    promises.add(modifiers(type.getModifiers()) + kind + variables(type.getTypeParameters()));
    if (isExtensible()) {
      promises.add("can be extended");
    }
    if (type.isRecord()) {
      promises.add(
          Stream.of(type.getRecordComponents())
              .map(component -> component.getName())
              .collect(joining(", ", "has the components (", ")")));
    }
    for (Constructor<?> constructor : type.getDeclaredConstructors()) {
      if (isVisible(constructor.getModifiers())) {
        promises.add(signature(constructor, "new", ""));
        if (!isAbstract(type.getModifiers())) {
          promises.add("can be instantiated");
        }
      }
    }
    inherit(type);
    if (isExtensible()) {
      duties();
    }
  }

  /** Goes through hidden supertypes too, since users reach their members. */
  private void inherit(Class<?> owner) {
    for (Field field : owner.getDeclaredFields()) {
      if (isVisible(field.getModifiers()) && members.add(field.getName())) {
        field(field);
      }
    }
    for (Method method : owner.getDeclaredMethods()) {
      int flags = method.getModifiers();
      boolean inherited = owner.equals(type) || !(owner.isInterface() && isStatic(flags));
      if (isVisible(flags) && inherited && !method.isSynthetic() && members.add(erasure(method))) {
        promises.add(
            signature(
                method, method.getName(), " -> " + method.getGenericReturnType().getTypeName()));
        if (isExtensible() && !isFinal(flags) && !isStatic(flags)) {
          promises.add("may override " + erasure(method));
        }
      }
    }
    Stream.concat(
            Stream.ofNullable(owner.getGenericSuperclass()),
            Stream.of(owner.getGenericInterfaces()))
        .filter(parent -> !parent.equals(Object.class))
        .forEach(this::supertype);
  }

  private void supertype(Type parent) {
    Class<?> raw =
        (Class<?>) (parent instanceof ParameterizedType generic ? generic.getRawType() : parent);
    if (isVisible(raw)) {
      promises.add("is a " + parent.getTypeName());
    }
    if (!raw.getName().startsWith("java.")) {
      inherit(raw);
    }
  }

  private void field(Field field) {
    int flags = field.getModifiers();
    String line =
        modifiers(flags) + field.getName() + " -> " + field.getGenericType().getTypeName();
    promises.add(line);
    if (!isFinal(flags)) {
      promises.add("may assign " + field.getName());
    } else if (isStatic(flags)
        && (field.getType().isPrimitive() || field.getType() == String.class)) {
      // Users' classes hold a copy of the value.
      try {
        field.setAccessible(true);
        promises.add(
            field.getName() + " = " + String.valueOf(field.get(null)).replace("\n", "\\n"));
      } catch (IllegalAccessException e) {
        throw new IllegalStateException(e);
      }
    }
  }

  private void duties() {
    List<Method> methods = new ArrayList<>(List.of(type.getMethods()));
    Set<String> overridden = new HashSet<>();
    for (Class<?> owner = type; owner != null; owner = owner.getSuperclass()) {
      for (Method method : owner.getDeclaredMethods()) {
        if (overridden.add(erasure(method)) && !isPublic(method.getModifiers())) {
          methods.add(method);
        }
      }
    }
    methods.stream()
        .filter(method -> isAbstract(method.getModifiers()) && method.getDefaultValue() == null)
        .forEach(method -> promises.add(DUTY + erasure(method)));
  }

  private boolean isExtensible() {
    return !isFinal(type.getModifiers())
        && !type.isSealed()
        && (type.isInterface()
            || Stream.of(type.getDeclaredConstructors())
                .anyMatch(c -> isVisible(c.getModifiers())));
  }

  private static String signature(Executable member, String name, String result) {
    String parameters = names(Stream.of(member.getGenericParameterTypes()), ", ");
    String checked =
        Stream.of(member.getGenericExceptionTypes())
            .filter(thrown -> !isUnchecked(thrown))
            .map(Type::getTypeName)
            .sorted()
            .collect(joining(", "));
    return modifiers(member.getModifiers())
        + name
        + variables(member.getTypeParameters())
        + "("
        + (member.isVarArgs() ? parameters.replaceFirst("\\[]$", "...") : parameters)
        + ")"
        + result
        + (checked.isEmpty() ? "" : " throws " + checked);
  }

  private static boolean isUnchecked(Type thrown) {
    return thrown instanceof Class<?> raw
        && (RuntimeException.class.isAssignableFrom(raw) || Error.class.isAssignableFrom(raw));
  }

  private static String erasure(Method method) {
    return method.getName() + "(" + names(Stream.of(method.getParameterTypes()), ", ") + ")";
  }

  private static String variables(TypeVariable<?>[] variables) {
    return variables.length == 0
        ? ""
        : Stream.of(variables)
            .map(v -> v.getName() + " extends " + names(Stream.of(v.getBounds()), " & "))
            .map(v -> v.replaceFirst(" extends java\\.lang\\.Object$", ""))
            .collect(joining(", ", "<", ">"));
  }

  private static String names(Stream<? extends Type> types, String separator) {
    return types.map(Type::getTypeName).collect(joining(separator));
  }

  private static String modifiers(int flags) {
    return Modifier.toString(flags & (Modifier.PUBLIC | Modifier.PROTECTED | Modifier.STATIC))
        + " ";
  }

  private static boolean isVisible(Class<?> type) {
    return isVisible(type.getModifiers())
        && (type.getEnclosingClass() == null || isVisible(type.getEnclosingClass()));
  }

  private static boolean isVisible(int flags) {
    return isPublic(flags) || isProtected(flags);
  }
}
