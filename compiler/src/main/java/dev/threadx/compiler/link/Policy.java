package dev.threadx.compiler.link;

import dev.threadx.compiler.value.Fault;
import dev.threadx.compiler.value.Text;
import java.io.File;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Type;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.file.FileSystem;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/** What restricted text may reach. Of the JDK, that is only what is listed here. */
final class Policy {
  private static final List<Class<?>> OUT_OF_REACH =
      List.of(
          AnnotatedElement.class,
          Type.class,
          ClassLoader.class,
          ModuleLayer.class,
          Thread.class,
          ThreadGroup.class,
          Executor.class,
          Runtime.class,
          Process.class,
          ProcessBuilder.class,
          ProcessHandle.class,
          File.class,
          Path.class,
          FileSystem.class);

  private static final Set<String> OF_ANY_VALUE = words("toString equals hashCode compareTo");

  private static final Map<Class<?>, Set<String>> READ_ONLY =
      Map.ofEntries(
          Map.entry(CharSequence.class, words("length isEmpty charAt subSequence")),
          Map.entry(
              String.class,
              words(
                  """
                  isBlank codePointAt codePointCount compareToIgnoreCase equalsIgnoreCase concat
                  contains contentEquals startsWith endsWith regionMatches indexOf lastIndexOf
                  substring replace split repeat formatted lines toLowerCase toUpperCase toCharArray
                  trim strip stripLeading stripTrailing stripIndent
                  """)),
          Map.entry(StringBuilder.class, words("indexOf lastIndexOf substring")),
          Map.entry(
              Number.class,
              words(
                  """
                  byteValue shortValue intValue longValue floatValue doubleValue isNaN isInfinite
                  """)),
          Map.entry(
              BigInteger.class,
              words(
                  """
                  abs negate signum add subtract multiply divide mod remainder gcd min max bitLength
                  bitCount testBit intValueExact longValueExact
                  """)),
          Map.entry(
              BigDecimal.class,
              words(
                  """
                  abs negate signum add subtract multiply divide remainder min max scale precision
                  setScale round movePointLeft movePointRight stripTrailingZeros toPlainString
                  toBigInteger unscaledValue intValueExact longValueExact
                  """)),
          Map.entry(Boolean.class, words("booleanValue")),
          Map.entry(Character.class, words("charValue")),
          Map.entry(Enum.class, words("name ordinal")),
          Map.entry(Record.class, Set.of()),
          Map.entry(UUID.class, words("version variant")),
          Map.entry(Optional.class, words("isPresent isEmpty get orElse")),
          Map.entry(Collection.class, words("size isEmpty contains containsAll")),
          Map.entry(List.class, words("get indexOf lastIndexOf subList getFirst getLast")),
          Map.entry(
              Map.class,
              words("size isEmpty containsKey containsValue getOrDefault keySet values entrySet")),
          Map.entry(Map.Entry.class, words("getKey getValue")));

  private static final ClassValue<Boolean> IS_OUT_OF_REACH =
      new ClassValue<>() {
        @Override
        protected Boolean computeValue(Class<?> type) {
          return type.isArray()
              ? get(type.getComponentType())
              : type.getPackageName().equals("java.lang.invoke")
                  || OUT_OF_REACH.stream().anyMatch(kind -> kind.isAssignableFrom(type));
        }
      };

  private static final ClassValue<Map<Member, Boolean>> VERDICTS =
      new ClassValue<>() {
        @Override
        protected Map<Member, Boolean> computeValue(Class<?> type) {
          return new ConcurrentHashMap<>();
        }
      };

  private Policy() {}

  static boolean isOutOfReach(Class<?> type) {
    return IS_OUT_OF_REACH.get(type);
  }

  static boolean isJdk(Class<?> type) {
    ClassLoader loader = type.getClassLoader();
    return loader == null || loader.equals(ClassLoader.getPlatformClassLoader());
  }

  static void checkValues(@Nullable Object[] values) {
    for (Object value : values) {
      if (value != null && isOutOfReach(value.getClass())) {
        throw Fault.denied("use " + Text.describeClass(value.getClass()));
      }
    }
  }

  static void check(Class<?> target, Member member) {
    if (!allows(target, member)) {
      throw Fault.denied("use " + member.getName() + " of " + Text.describeClass(target));
    }
  }

  static boolean allows(Class<?> target, Member member) {
    return VERDICTS.get(target).computeIfAbsent(member, unused -> decide(target, member));
  }

  private static boolean decide(Class<?> target, Member member) {
    Class<?> result =
        member instanceof Method method ? method.getReturnType() : ((Field) member).getType();
    if (isOutOfReach(target) || isOutOfReach(result) || result == void.class) {
      return false;
    }
    if (!isJdk(member.getDeclaringClass()) && isProperty(target, member)) {
      return true;
    }
    return member instanceof Method method && (isOfTime(target) || isListed(target, method));
  }

  private static boolean isProperty(Class<?> target, Member member) {
    return Property.of(target).values().stream().anyMatch(p -> p.member().equals(member));
  }

  /** The classes of {@code java.time} are immutable, so every method of theirs only reads. */
  private static boolean isOfTime(Class<?> target) {
    return target.getPackageName().equals("java.time") && isJdk(target);
  }

  private static boolean isListed(Class<?> target, Method method) {
    String name = method.getName();
    return READ_ONLY.entrySet().stream()
        .anyMatch(
            kind ->
                kind.getKey().isAssignableFrom(target)
                    && (kind.getValue().contains(name) || OF_ANY_VALUE.contains(name))
                    // An application's own overload of a listed name could do anything.
                    && (isJdk(method.getDeclaringClass())
                        || declares(kind.getKey(), method)
                        || declares(Object.class, method)));
  }

  private static boolean declares(Class<?> type, Method method) {
    return Methods.named(type, method.getName()).stream()
        .anyMatch(c -> Arrays.equals(c.member().getParameterTypes(), method.getParameterTypes()));
  }

  private static Set<String> words(String text) {
    return Set.of(text.strip().split("\\s+", -1));
  }
}
