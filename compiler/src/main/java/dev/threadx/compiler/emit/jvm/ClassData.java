package dev.threadx.compiler.emit.jvm;

import static net.bytebuddy.jar.asm.Opcodes.AALOAD;
import static net.bytebuddy.jar.asm.Opcodes.ACC_FINAL;
import static net.bytebuddy.jar.asm.Opcodes.ACC_PRIVATE;
import static net.bytebuddy.jar.asm.Opcodes.ACC_STATIC;
import static net.bytebuddy.jar.asm.Opcodes.DUP;
import static net.bytebuddy.jar.asm.Opcodes.PUTSTATIC;
import static net.bytebuddy.jar.asm.Opcodes.RETURN;
import static net.bytebuddy.jar.asm.Type.getDescriptor;
import static net.bytebuddy.jar.asm.Type.getType;

import dev.threadx.compiler.value.error.Site;
import java.lang.constant.ConstantDescs;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import net.bytebuddy.jar.asm.ClassVisitor;
import net.bytebuddy.jar.asm.MethodVisitor;

/**
 * The objects that a generated class refers to. They arrive as its class data, and its initialiser
 * puts them in static final fields. Dynamic constants would be neater, but JDK 17 will not
 * JIT-compile a method while one of them is unresolved, as one on an error path stays.
 */
final class ClassData {
  private record Field(String name, Class<?> type, int index) {}

  private record Method(int access, Unit.Member member) {}

  private final String owner;
  private final Profile profile;
  private final List<Object> objects = new ArrayList<>();
  private final List<Field> fields = new ArrayList<>();
  private final List<Supplier<Unit>> mentioned = new ArrayList<>();
  private final List<Method> methods = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();

  ClassData(String owner, Profile profile) {
    this.owner = owner;
    this.profile = profile;
  }

  Profile profile() {
    return profile;
  }

  /** The internal name of the class. */
  String owner() {
    return owner;
  }

  int add(Object object) {
    objects.add(object);
    return objects.size() - 1;
  }

  /** The name of a field that holds this very object. */
  String field(Object value, Class<?> type) {
    for (Field field : fields) {
      if (objects.get(field.index) == value && field.type == type) {
        return field.name;
      }
    }
    String name = (value instanceof Site ? "site" : "constant") + fields.size();
    fields.add(new Field(name, type, add(value)));
    return name;
  }

  /** Adds a private static method, and gives its name. */
  String addMethod(MethodType type, Consumer<Code> body) {
    String name = "general" + methods.size();
    addMethod(ACC_PRIVATE | ACC_STATIC, new Unit.Member(name, type, body));
    return name;
  }

  void addMethod(int access, Unit.Member member) {
    methods.add(new Method(access, member));
  }

  void note(String line) {
    if (!notes.contains(line)) {
      notes.add(line);
    }
  }

  void mention(Supplier<Unit> part) {
    mentioned.add(part);
  }

  /** The classes that this one may generate as it runs. */
  List<Unit> parts() {
    List<Unit> parts = new ArrayList<>();
    mentioned.forEach(part -> parts.add(part.get()));
    objects.forEach(
        object -> parts.addAll(object instanceof Linker linker ? linker.units() : List.of()));
    return parts;
  }

  List<String> notes() {
    return notes;
  }

  Object[] toArray() {
    return objects.toArray();
  }

  void writeTo(ClassVisitor target) {
    // Writing one method may add another.
    for (int i = 0; i < methods.size(); i++) {
      write(target, methods.get(i).access, methods.get(i).member);
    }
    writeInitializer(target);
  }

  private void write(ClassVisitor target, int access, Unit.Member method) {
    MethodVisitor asm =
        target.visitMethod(
            access, method.name(), method.type().toMethodDescriptorString(), null, null);
    asm.visitCode();
    int slots = (access & ACC_STATIC) == 0 ? 1 : 0;
    for (Class<?> parameter : method.type().parameterList()) {
      slots += getType(parameter).getSize();
    }
    Code code = new Code(asm, this, slots);
    method.body().accept(code);
    code.finish();
    asm.visitMaxs(0, 0);
    asm.visitEnd();
  }

  private void writeInitializer(ClassVisitor target) {
    if (fields.isEmpty()) {
      return;
    }
    MethodVisitor asm = target.visitMethod(ACC_STATIC, "<clinit>", "()V", null, null);
    asm.visitCode();
    Code code = new Code(asm, this, 0);
    code.call(MethodHandles.class, "lookup");
    asm.visitLdcInsn(ConstantDescs.DEFAULT_NAME);
    asm.visitLdcInsn(getType(Object[].class));
    code.call(
        MethodHandles.class, "classData", MethodHandles.Lookup.class, String.class, Class.class);
    code.cast(Object[].class);
    for (Field field : fields) {
      String descriptor = getDescriptor(field.type);
      target
          .visitField(ACC_PRIVATE | ACC_STATIC | ACC_FINAL, field.name, descriptor, null, null)
          .visitEnd();
      asm.visitInsn(DUP);
      code.pushInt(field.index);
      asm.visitInsn(AALOAD);
      code.cast(field.type);
      asm.visitFieldInsn(PUTSTATIC, owner, field.name, descriptor);
    }
    asm.visitInsn(RETURN);
    asm.visitMaxs(0, 0);
    asm.visitEnd();
  }
}
