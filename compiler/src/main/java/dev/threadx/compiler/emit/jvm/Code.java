package dev.threadx.compiler.emit.jvm;

import static net.bytebuddy.jar.asm.Opcodes.ACONST_NULL;
import static net.bytebuddy.jar.asm.Opcodes.ATHROW;
import static net.bytebuddy.jar.asm.Opcodes.CHECKCAST;
import static net.bytebuddy.jar.asm.Opcodes.GETSTATIC;
import static net.bytebuddy.jar.asm.Opcodes.GOTO;
import static net.bytebuddy.jar.asm.Opcodes.H_INVOKESTATIC;
import static net.bytebuddy.jar.asm.Opcodes.ICONST_0;
import static net.bytebuddy.jar.asm.Opcodes.ILOAD;
import static net.bytebuddy.jar.asm.Opcodes.INSTANCEOF;
import static net.bytebuddy.jar.asm.Opcodes.INVOKEINTERFACE;
import static net.bytebuddy.jar.asm.Opcodes.INVOKESTATIC;
import static net.bytebuddy.jar.asm.Opcodes.INVOKEVIRTUAL;
import static net.bytebuddy.jar.asm.Opcodes.IRETURN;
import static net.bytebuddy.jar.asm.Opcodes.ISTORE;
import static net.bytebuddy.jar.asm.Opcodes.SWAP;
import static net.bytebuddy.jar.asm.Type.getDescriptor;
import static net.bytebuddy.jar.asm.Type.getInternalName;
import static net.bytebuddy.jar.asm.Type.getMethodDescriptor;
import static net.bytebuddy.jar.asm.Type.getType;

import dev.threadx.compiler.emit.type.Type;
import dev.threadx.compiler.emit.type.Value;
import dev.threadx.compiler.link.member.Handles;
import dev.threadx.compiler.value.error.Fault;
import dev.threadx.compiler.value.error.Site;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import net.bytebuddy.jar.asm.Handle;
import net.bytebuddy.jar.asm.Label;
import net.bytebuddy.jar.asm.MethodVisitor;
import org.jspecify.annotations.Nullable;

/** The method being written: its locals, its constants and its exception handlers. */
public class Code {
  private static final Handle BOOTSTRAP =
      new Handle(
          H_INVOKESTATIC,
          getInternalName(Linker.class),
          "bootstrap",
          getMethodDescriptor(
              Handles.method(
                  Linker.class,
                  "bootstrap",
                  MethodHandles.Lookup.class,
                  String.class,
                  MethodType.class,
                  int.class)),
          true);
  private static final Method ERROR = Handles.method(Site.class, "error", Fault.class);
  private static final Method BLAME = Handles.method(Site.class, "blame", Throwable.class);
  private static final Method WITH = Handles.method(Site.class, "with", Object[].class);
  private static final int HANDLER_BYTES = 14;
  private static final int LONGEST_LITERAL = 1000;

  private record Handler(Label label, Site site, Method method) {}

  public final MethodVisitor asm;
  private final ClassData data;
  private final List<Handler> pending = new ArrayList<>();
  private final List<Value.Local> locals = new ArrayList<>();
  private int nextSlot;
  private boolean temporary;

  /** Holds the constants that each call brings, if there are any. */
  private Value.@Nullable Local supplied;

  Code(MethodVisitor asm, ClassData data, int firstFreeSlot) {
    this.asm = asm;
    this.data = data;
    this.nextSlot = firstFreeSlot;
  }

  /** The internal name of the class. */
  public String owner() {
    return data.owner();
  }

  public Profile profile() {
    return data.profile();
  }

  /** Notes a place where a profile would give types that are missing. See {@link DryRun}. */
  public void foundDynamicSite() {}

  /** Whether the method runs too few times for linking its sites to pay. */
  public boolean isTemporary() {
    return temporary;
  }

  /**
   * Calls a further method of this class, which runs only until a {@link Tier} is warm. Its size
   * then does not keep the JIT from inlining this one.
   */
  public void callTemporary(MethodType type, Consumer<Code> body) {
    String name =
        data.addMethod(
            type,
            code -> {
              code.temporary = true;
              body.accept(code);
            });
    asm.visitMethodInsn(INVOKESTATIC, data.owner(), name, type.toMethodDescriptorString(), false);
  }

  // Locals

  /** Pass this to {@link #release} to free the locals that were made in between. */
  public int mark() {
    return nextSlot;
  }

  public void release(int mark) {
    nextSlot = mark;
    while (!locals.isEmpty() && locals.get(locals.size() - 1).slot() >= mark) {
      locals.remove(locals.size() - 1);
    }
  }

  /** The locals that were made since the mark, and not released. */
  public List<Value.Local> localsFrom(int mark) {
    return locals.stream().filter(local -> local.slot() >= mark).toList();
  }

  /** Stores the top of the stack in a new local. */
  public Value.Local store(Type type) {
    Value.Local local = new Value.Local(type, nextSlot);
    nextSlot += type.isTagged() ? 3 : getType(type.carrier()).getSize();
    locals.add(local);
    assign(local);
    return local;
  }

  public void assign(Value.Local local) {
    if (local.type().isTagged()) {
      asm.visitVarInsn(ISTORE, local.slot() + 2);
      asm.visitVarInsn(getType(local.type().payload()).getOpcode(ISTORE), local.slot());
    } else {
      asm.visitVarInsn(getType(local.type().carrier()).getOpcode(ISTORE), local.slot());
    }
  }

  public void load(Class<?> type, int slot) {
    asm.visitVarInsn(getType(type).getOpcode(ILOAD), slot);
  }

  /** Pushes the parameters of a static method of this type. */
  public void loadAll(MethodType type) {
    int slot = 0;
    for (Class<?> parameter : type.parameterList()) {
      load(parameter, slot);
      slot += getType(parameter).getSize();
    }
  }

  public void supply(Value.Local constants) {
    supplied = constants;
  }

  public Value.@Nullable Local supplied() {
    return supplied;
  }

  // Constants

  public void pushInt(int value) {
    if (value >= -1 && value <= 5) {
      asm.visitInsn(ICONST_0 + value);
    } else {
      asm.visitLdcInsn(value);
    }
  }

  /** Pushes this very object, as an instance of {@code type}. */
  @SuppressWarnings("ReferenceEquality") // A literal will do only if it is the same object.
  public void pushObject(@Nullable Object value, Class<?> type) {
    if (value == null) {
      asm.visitInsn(ACONST_NULL);
    } else if (value instanceof String text
        && text.length() <= LONGEST_LITERAL
        && text == text.intern()) {
      asm.visitLdcInsn(text);
    } else {
      asm.visitFieldInsn(GETSTATIC, data.owner(), data.field(value, type), getDescriptor(type));
    }
  }

  public void pushSupplied() {
    if (supplied == null) {
      asm.visitInsn(ACONST_NULL);
    } else {
      load(Object.class, supplied.slot());
      cast(Object[].class);
    }
  }

  public void pushSite(Site site) {
    pushObject(site, Site.class);
    if (supplied != null) {
      pushSupplied();
      call(WITH);
    }
  }

  // Instructions

  public void call(Method method) {
    Class<?> owner = method.getDeclaringClass();
    int virtual = owner.isInterface() ? INVOKEINTERFACE : INVOKEVIRTUAL;
    asm.visitMethodInsn(
        Modifier.isStatic(method.getModifiers()) ? INVOKESTATIC : virtual,
        getInternalName(owner),
        method.getName(),
        getMethodDescriptor(method),
        owner.isInterface());
  }

  public void call(Class<?> owner, String name, Class<?>... parameters) {
    call(Handles.method(owner, name, parameters));
  }

  public void dynamic(String name, MethodType type, Linker linker) {
    asm.visitInvokeDynamicInsn(name, type.toMethodDescriptorString(), BOOTSTRAP, data.add(linker));
  }

  /** Stands for a value, in code that is not reached. */
  public Type never() {
    asm.visitInsn(ACONST_NULL);
    return Type.NEVER;
  }

  public void returnAs(Class<?> type) {
    asm.visitInsn(getType(type).getOpcode(IRETURN));
  }

  public void cast(Class<?> type) {
    if (type != Object.class) {
      asm.visitTypeInsn(CHECKCAST, getInternalName(type));
    }
  }

  public void instanceOf(Class<?> type) {
    asm.visitTypeInsn(INSTANCEOF, getInternalName(type));
  }

  public Label here() {
    Label label = new Label();
    asm.visitLabel(label);
    return label;
  }

  /** A line for {@code explain()}. */
  public void note(String line) {
    data.note(line);
  }

  /** A class that this code may generate as it runs, for {@code explain()}. */
  public void mention(Supplier<Unit> part) {
    data.mention(part);
  }

  /** In bytes, with the handlers that are still to be written. */
  public int size() {
    return here().getOffset() + pending.size() * HANDLER_BYTES;
  }

  // Exceptions. Each entry is made when its range ends, so inner ones come first in the table.

  /** Writes code in which a {@link Fault} becomes the error of this site. */
  public void at(Site site, Runnable body) {
    Label start = here();
    body.run();
    handle(start, site, ERROR);
    if (site.isNamed()) {
      handle(start, site, BLAME);
    }
  }

  /** Writes a call of the user's code, whose exceptions show the name of the expression. */
  public void calling(Site site, Runnable body) {
    Label start = here();
    body.run();
    if (site.isNamed()) {
      handle(start, site, BLAME);
    }
  }

  /** The site's method takes what is thrown from the start to here, and gives what to throw. */
  private void handle(Label start, Site site, Method method) {
    Handler handler = new Handler(new Label(), site, method);
    asm.visitTryCatchBlock(
        start, here(), handler.label, getInternalName(method.getParameterTypes()[0]));
    pending.add(handler);
  }

  /** Writes a try block. The handler finds the exception on the stack, and leaves one to throw. */
  public void guard(Runnable body, Class<? extends Throwable> caught, Runnable handler) {
    int outer = pending.size();
    Label start = here();
    body.run();
    Label after = new Label();
    asm.visitJumpInsn(GOTO, after);
    writeHandlers(outer);
    Label end = here();
    asm.visitTryCatchBlock(start, end, end, getInternalName(caught));
    handler.run();
    asm.visitInsn(ATHROW);
    asm.visitLabel(after);
  }

  /** Call it once, after the last return. */
  void finish() {
    writeHandlers(0);
    Listing.checkSizeIfAsked(size());
  }

  private void writeHandlers(int from) {
    List<Handler> own = pending.subList(from, pending.size());
    for (Handler handler : own) {
      asm.visitLabel(handler.label);
      pushSite(handler.site);
      asm.visitInsn(SWAP);
      call(handler.method);
      asm.visitInsn(ATHROW);
    }
    own.clear();
  }
}
