package dev.threadx.compiler.emit.expr;

import static net.bytebuddy.jar.asm.Opcodes.AALOAD;
import static net.bytebuddy.jar.asm.Opcodes.GETFIELD;
import static net.bytebuddy.jar.asm.Type.getInternalName;
import static net.bytebuddy.jar.asm.Type.getType;

import dev.threadx.LimitException;
import dev.threadx.compiler.emit.jvm.Closure;
import dev.threadx.compiler.emit.jvm.Code;
import dev.threadx.compiler.emit.jvm.Linker;
import dev.threadx.compiler.emit.jvm.Values;
import dev.threadx.compiler.emit.type.Type;
import dev.threadx.compiler.emit.type.Value;
import dev.threadx.compiler.term.Term;
import dev.threadx.compiler.term.Term.Variable;
import dev.threadx.compiler.term.Terms;
import java.lang.invoke.MethodType;
import java.util.ArrayList;
import java.util.List;

/**
 * The variables that code in another class needs, and their types.
 *
 * @param supplied whether the constants that each call brings follow the variables
 */
public record Captures(List<Variable> variables, List<Type> types, boolean supplied) {
  /** A method handle takes 254 slots at most, and a variable may take two. */
  private static final int MOST_VARIABLES = 120;

  public static Captures of(Emitter emitter, List<Variable> variables) {
    if (variables.size() > MOST_VARIABLES) {
      throw new LimitException(
          "One part of the expression uses more than the limit of "
              + MOST_VARIABLES
              + " named values");
    }
    List<Type> types = new ArrayList<>();
    for (Variable variable : variables) {
      Type type = emitter.operand(variable).type();
      types.add(type.equals(Type.MIXED) ? Type.OBJECT : type);
    }
    return new Captures(variables, types, emitter.code.supplied() != null);
  }

  /** Pushes the variables' values, as the arguments of a call. */
  public void push(Emitter emitter) {
    for (int i = 0; i < variables.size(); i++) {
      Values.push(emitter.code, emitter.operand(variables.get(i)), types.get(i).carrier());
    }
    if (supplied) {
      emitter.code.pushSupplied();
    }
  }

  /** Pushes the result of a call that takes the variables. */
  public Type call(Emitter emitter, String name, MethodType type, Linker linker) {
    push(emitter);
    emitter.code.dynamic(name, type, linker);
    return Type.declared(type.returnType());
  }

  /** The type of a method that gives the value of this term. */
  public MethodType methodType(Term term) {
    return methodType(Terms.isBoolean(term) ? boolean.class : Object.class);
  }

  public MethodType methodType(Class<?> result) {
    MethodType type =
        MethodType.methodType(result, types.stream().<Class<?>>map(Type::carrier).toList());
    return supplied ? type.appendParameterTypes(Object.class) : type;
  }

  /** Binds the variables to the parameters of a static method. */
  public void receive(Emitter emitter) {
    int slot = 0;
    for (int i = 0; i < variables.size(); i++) {
      Type type = types.get(i);
      if (type.java() == Type.Whole.class) {
        emitter.code.load(Object.class, slot);
        unbox(emitter, i);
      } else {
        emitter.bind(variables.get(i), new Value.Local(type, slot));
      }
      slot += getType(type.carrier()).getSize();
    }
    if (supplied) {
      emitter.code.supply(new Value.Local(Type.OBJECT, slot));
    }
  }

  /** Binds the variables to what a {@link Closure} holds. */
  public void unpack(Emitter emitter) {
    Code code = emitter.code;
    for (int i = 0; i < variables.size() + (supplied ? 1 : 0); i++) {
      code.load(Object.class, 0);
      code.asm.visitFieldInsn(
          GETFIELD, getInternalName(Closure.class), "captured", "[Ljava/lang/Object;");
      code.pushInt(i);
      code.asm.visitInsn(AALOAD);
      if (i < variables.size()) {
        unbox(emitter, i);
      } else {
        code.supply(code.store(Type.OBJECT));
      }
    }
  }

  private void unbox(Emitter emitter, int index) {
    Type type = types.get(index);
    if (!type.isReference()) {
      Values.convert(emitter.code, Type.OBJECT, type.java());
    }
    emitter.bind(variables.get(index), emitter.code.store(type));
  }
}
