package io.plop.internal.render.plan;

import io.plop.Sensitive;
import io.plop.internal.support.status.Status;
import io.plop.internal.support.text.Buffer;
import io.plop.internal.support.text.Literal;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EventObject;
import java.util.Hashtable;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Vector;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** How the objects of one class print, and where they can hold a secret. The JDK's classes count as having no fields. */
public final class ClassPlan {
    /** How an object's text is made. */
    public enum Form {
        /** By a {@code toString} of the JDK's that shows no other object. */
        PLAIN,
        /** By {@code Object}'s, as its class and hash. */
        ADDRESS,
        ARRAY,
        /** A collection, map, entry or {@code Optional} that prints its content as the JDK does. */
        CONTAINER,
        /** One of {@code Collections}' views, which prints as whatever it hides from sight does. */
        WRAPPER,
        /** A record with the {@code toString} that the compiler made. */
        RECORD,
        /** Field by field, as one of them is {@link Sensitive}. */
        MARKED,
        /** By a {@code toString} that may show anything. */
        OWN
    }

    // A ClassValue's entry on a class that outlives Plop's loader would keep that loader alive.
    private static final Map<Class<?>, ClassPlan> OF_LASTING_CLASSES = new ConcurrentHashMap<>();
    private static final ClassValue<ClassPlan> OF_OTHERS = new ClassValue<>() {
        @Override
        protected ClassPlan computeValue(Class<?> type) {
            return new ClassPlan(type);
        }
    };

    private final Class<?> type;
    private final Class<?> printer;
    private final @Nullable LazyLoading lazy;
    private final FieldPlan[] fields;
    private final FieldPlan[] links;
    private final RecordReader components;
    private final boolean hidesFields;
    private final boolean unlisted;
    private final boolean locksItself;
    private final boolean keepsItemsInJdk;
    private final Map<String, Reads> reads = new ConcurrentHashMap<>();
    private final Reads printed;
    private final boolean printsText;
    private final Form form;
    private final boolean showsContent;
    private final Literal opening;
    private final AtomicBoolean told = new AtomicBoolean();

    private ClassPlan(Class<?> type) {
        this.type = type;
        printer = declarerOf("toString");
        lazy = isJdk(type) ? null : LazyLoading.of(type);
        List<Field> declared = lazy == null ? declaredFields(type) : List.of();
        fields = IntStream.range(0, declared.size())
                .mapToObj(i -> new FieldPlan(declared.get(i), i == 0))
                .toArray(FieldPlan[]::new);
        links = Stream.of(fields).filter(field -> !field.isLeaf()).toArray(FieldPlan[]::new);
        components = new RecordReader(fields, Runtime.version().feature() > 17 && !isNativeImage());
        hidesFields = lazy == null && hidesFields(type);
        unlisted = hidesFields && MarkedClasses.mayBe(type);
        locksItself = is(Vector.class)
                || is(Hashtable.class)
                || type.getName().startsWith("java.util.Collections$Synchronized");
        keepsItemsInJdk = lazy != null
                || (is(Map.class)
                        ? isJdkCode("entrySet")
                        : is(Collection.class) ? isJdkCode("iterator") : is(Map.Entry.class) && isJdkCode("getValue"));
        printed = reads(Use.TO_STRING);
        printsText = Stream.of(printed.fields()).anyMatch(read -> read.field().mayBeText());
        form = chooseForm();
        showsContent = form != Form.OWN || printed.mayReadContent();
        opening = Literal.of(form == Form.RECORD || form == Form.MARKED || form == Form.OWN ? name() + "[" : "");
    }

    public static ClassPlan of(Object value) {
        Class<?> type = value.getClass();
        ClassPlan known = OF_LASTING_CLASSES.get(type);
        return known != null ? known : find(type);
    }

    private static ClassPlan find(Class<?> type) {
        ClassLoader loader = ClassPlan.class.getClassLoader();
        while (loader != null && !loader.equals(type.getClassLoader())) {
            loader = loader.getParent();
        }
        if (loader == null && type.getClassLoader() != null) {
            return OF_OTHERS.get(type);
        }
        // Not computeIfAbsent: a class loader may log.
        ClassPlan made = new ClassPlan(type);
        OF_LASTING_CLASSES.put(type, made);
        return made;
    }

    /** The value, unless Hibernate stands in for it: then a proxy's entity, or a string if there is nothing loaded. */
    public Object loaded(Object value) {
        return lazy == null ? value : lazy.resolve(value);
    }

    private Form chooseForm() {
        if (type.isArray()) {
            return Form.ARRAY;
        }
        if (Stream.of(fields).anyMatch(FieldPlan::isMarked)) {
            return Form.MARKED;
        }
        boolean hasItems = is(Collection.class) || is(Map.class);
        if (hasItems && printer.getName().startsWith("java.util.Collections$")) {
            return Form.WRAPPER;
        }
        if ((hasItems || is(Map.Entry.class) || is(Optional.class))
                && (lazy != null || printer.getName().startsWith("java.util."))) {
            return Form.CONTAINER;
        }
        if (printed.isGenerated() && !hidesFields && Stream.of(fields).allMatch(FieldPlan::isReadable)) {
            return Form.RECORD;
        }
        if (printer == Object.class) {
            return Form.ADDRESS;
        }
        boolean holds = is(Throwable.class) || is(AtomicReference.class) || is(EventObject.class);
        return printer == Enum.class || (isJdk(type) && !holds && !hasItems) ? Form.PLAIN : Form.OWN;
    }

    private boolean is(Class<?> kind) {
        return kind.isAssignableFrom(type);
    }

    private Class<?> declarerOf(String method) {
        try {
            return type.getMethod(method).getDeclaringClass();
        } catch (NoSuchMethodException | LinkageError unknown) {
            return type;
        }
    }

    private boolean isJdkCode(String method) {
        Class<?> declarer = declarerOf(method);
        // An abstract class's iterator calls the subclass.
        return isJdk(type) || (isJdk(declarer) && !Modifier.isAbstract(declarer.getModifiers()));
    }

    static boolean isJdk(Class<?> type) {
        ClassLoader loader = type.getClassLoader();
        // A native image may give every class the same loader, or none.
        return isNativeImage()
                ? type.isPrimitive()
                        || Stream.of("java.", "javax.", "jdk.", "sun.").anyMatch(type.getName()::startsWith)
                : loader == null || loader.equals(ClassLoader.getPlatformClassLoader());
    }

    private static boolean isNativeImage() {
        return System.getProperty("org.graalvm.nativeimage.imagecode") != null;
    }

    /** Those of its instances that can be listed, a superclass's first. */
    static List<Field> declaredFields(@Nullable Class<?> type) {
        if (type == null || isJdk(type)) {
            return new ArrayList<>();
        }
        List<Field> found = declaredFields(type.getSuperclass());
        try {
            Stream.of(type.getDeclaredFields())
                    .filter(field -> !Modifier.isStatic(field.getModifiers()) && !field.isSynthetic())
                    .filter(field -> !field.getName().startsWith("$$_hibernate_"))
                    .forEach(found::add);
        } catch (LinkageError refused) {
            // See hidesFields.
        }
        return found;
    }

    /** A field's class may be missing, and a native image lists no field unless it was told to. */
    private static boolean hidesFields(Class<?> type) {
        try {
            return !isJdk(type)
                    && !type.isArray()
                    && type.getDeclaredFields().length == 0
                    && isNativeImage()
                    && declaredFields(type).isEmpty();
        } catch (LinkageError refused) {
            return true;
        }
    }

    Class<?> type() {
        return type;
    }

    public String name() {
        try {
            return type.isAnonymousClass() ? type.getName() : type.getSimpleName();
        } catch (LinkageError ofItsOuterClass) {
            return type.getName();
        }
    }

    public Form form() {
        return form;
    }

    /** Writes what comes before the first field in a record's text. */
    public void writeOpening(Buffer out) {
        out.append(opening);
    }

    /** The class whose {@code toString} it uses. */
    public Class<?> printer() {
        return printer;
    }

    /** Whether it is an enum that prints as its constant's name. */
    public boolean printsName() {
        return printer == Enum.class && form == Form.PLAIN;
    }

    /** Whether its {@code toString} is the JDK's. */
    public boolean printsByJdk() {
        return form == Form.CONTAINER || isJdk(printer);
    }

    /** A superclass's come first. Do not change the array. */
    public FieldPlan[] fields() {
        return fields;
    }

    /** For the form {@link Form#RECORD}. */
    public RecordReader components() {
        return components;
    }

    /** The fields that may lead to other objects. Do not change the array. */
    public FieldPlan[] links() {
        return links;
    }

    public List<FieldPlan> fieldsNamed(String name) {
        return Stream.of(fields).filter(field -> field.name().equals(name)).toList();
    }

    /** What its {@code toString} reads. */
    public Reads printed() {
        return printed;
    }

    /** Whether that has text from a field, which may have been made from any other. */
    public boolean printsText() {
        return printsText;
    }

    /** What its method of that name and descriptor reads. */
    public Reads reads(String method) {
        Reads known = reads.get(method);
        if (known == null) {
            known = new Reads(this, method);
            reads.put(method, known);
        }
        return known;
    }

    /** False for a map or collection whose {@code toString} is known to leave its values out. */
    public boolean showsContent() {
        return showsContent;
    }

    /** Whether going through its items runs none of the application's code, as far as can be seen. */
    public boolean keepsItemsInJdk() {
        return keepsItemsInJdk;
    }

    /** Whether its own {@code toString} would lock it. */
    public boolean locksItself() {
        return locksItself;
    }

    /** Whether it may have fields that reflection does not list. */
    public boolean hidesFields() {
        return hidesFields;
    }

    /** Whether it may have a marked field that reflection does not list. */
    public boolean isUnlisted() {
        return unlisted;
    }

    /** Whether it has a marked field, or one whose declared type leads to such. */
    public boolean declaresMarked() {
        for (FieldPlan link : links) {
            if (link.declaresMarked()) {
                return true;
            }
        }
        return form == Form.MARKED;
    }

    /** Says once what would let Plop read its fields. */
    public void reportClosed(Status status) {
        if (!told.getAndSet(true)) {
            String remedy = isNativeImage()
                    ? "register for reflection the fields that are or lead to marked ones, and then add the resource "
                            + MarkedClasses.REGISTERED + " to the image"
                    : unlisted
                            ? "the class of one of its fields is missing"
                            : "add 'opens " + type.getPackageName() + " to io.plop;' to the module "
                                    + type.getModule().getName();
            status.report("withholds what a " + type.getName() + " holds, as it may be @Sensitive and cannot be read: "
                    + remedy);
        }
    }
}
