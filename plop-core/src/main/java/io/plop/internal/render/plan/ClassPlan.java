package io.plop.internal.render.plan;

import io.plop.Sensitive;
import io.plop.internal.spi.status.Status;
import io.plop.internal.spi.text.Buffer;
import io.plop.internal.spi.text.Literal;
import io.plop.internal.support.secret.SecretNames;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Date;
import java.util.EventObject;
import java.util.Hashtable;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Vector;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** How the objects of one class print, and where they can hold a secret. The JDK's classes count as having no fields. */
public final class ClassPlan {
    /** How an object's text is made. */
    public enum Form {
        /** As a number, a date or a duration of the JDK's, which cannot hold a secret. */
        MEASURE,
        /** By a {@code toString} of the JDK's that shows no other object. */
        PLAIN,
        /** By {@code Object}'s, as its class and hash. */
        ADDRESS,
        ARRAY,
        /** A collection, map, entry or {@code Optional} that prints its content as the JDK does. */
        CONTAINER,
        /** One of {@code Collections}' views, which prints as whatever it hides from sight does. */
        WRAPPER,
        /** A record whose {@code toString} may be the compiler's, which {@link #printsComponents} tells. */
        RECORD,
        /** By a {@code toString} that may show anything. */
        OWN
    }

    private static final ClassCache<ClassPlan> PLANS = new ClassCache<>(ClassPlan::new);

    private final Class<?> type;
    private final Class<?> printer;
    private final @Nullable LazyLoading lazy;
    private final FieldPlan[] fields;
    private final FieldPlan[] links;
    private final boolean unlisted;
    private final boolean locksItself;
    private final boolean keepsItemsInJdk;
    private final boolean hasMarks;
    private final boolean isMap;
    private final boolean isCollection;
    private final Form form;

    private final Literal opening;
    private final AtomicBoolean told = new AtomicBoolean();

    // Threads may race to fill these in, and come to the same result.
    private @Nullable Boolean printsComponents;
    private @Nullable Outlook outlook;

    /** How likely the objects of a class are to hold a secret, as far as declarations tell. */
    public enum Prospect {
        NONE,
        /** Only a subclass of one of its fields' types could. */
        UNLIKELY,
        LIKELY
    }

    private record Outlook(SecretNames names, Prospect prospect) {}

    private ClassPlan(Class<?> type) {
        this.type = type;
        // Throwable's toString prints the localised message.
        Class<?> declarer = declarerOf("toString");
        printer = declarer == Throwable.class ? declarerOf("getLocalizedMessage") : declarer;
        lazy = isJdk(type) ? null : LazyLoading.of(type);
        List<Field> declared = lazy == null ? declaredFields(type) : List.of();
        fields = plansOf(declared);
        links = Stream.of(fields).filter(field -> !field.isLeaf()).toArray(FieldPlan[]::new);
        boolean hidesFields = lazy == null && hidesFields(type);
        unlisted = hidesFields && MarkedClasses.mayBe(type);
        locksItself = is(Vector.class)
                || is(Hashtable.class)
                || type.getName().startsWith("java.util.Collections$Synchronized");
        keepsItemsInJdk = lazy != null
                || (is(Map.class)
                        ? isJdkCode("entrySet")
                        : is(Collection.class) ? isJdkCode("iterator") : is(Map.Entry.class) && isJdkCode("getValue"));
        hasMarks = Stream.of(fields).anyMatch(FieldPlan::isMarked);
        isMap = is(Map.class);
        isCollection = is(Collection.class);
        form = chooseForm(hidesFields);
        opening = Literal.of(form == Form.RECORD ? name() + "[" : "");
    }

    private FieldPlan[] plansOf(List<Field> declared) {
        FieldPlan[] plans = new FieldPlan[declared.size()];
        FieldPlan nameField = null;
        for (int i = 0; i < plans.length; i++) {
            plans[i] = new FieldPlan(declared.get(i), i == 0, name(), nameField);
            nameField = plans[i].holdsName() ? plans[i] : nameField;
        }
        return plans;
    }

    public static ClassPlan of(Object value) {
        return PLANS.get(value.getClass());
    }

    /** Whether asking for its text loads nothing, and leads to no other object. */
    public static boolean hasPlainText(Object value) {
        Form form = of(value).form;
        return form == Form.PLAIN || form == Form.MEASURE || value instanceof CharSequence;
    }

    /** The value, unless Hibernate stands in for it: then a proxy's entity, or a string if there is nothing loaded. */
    public Object loaded(Object value) {
        return lazy == null ? value : lazy.resolve(value);
    }

    private Form chooseForm(boolean hidesFields) {
        if (type.isArray()) {
            return Form.ARRAY;
        }

        boolean hasItems = isCollection || isMap;
        if (hasItems && printer.getName().startsWith("java.util.Collections$")) {
            return Form.WRAPPER;
        }
        if ((hasItems || is(Map.Entry.class) || is(Optional.class))
                && (lazy != null || printer.getName().startsWith("java.util."))) {
            return Form.CONTAINER;
        }
        // The compiler's toString is final.
        if (type.isRecord()
                && method("toString")
                        .filter(own -> Modifier.isFinal(own.getModifiers()))
                        .isPresent()
                && !hidesFields
                && Stream.of(fields).allMatch(FieldPlan::isReadable)) {
            return Form.RECORD;
        }
        if (printer == Object.class) {
            return Form.ADDRESS;
        }
        if (isJdk(type) && (is(Number.class) || is(Date.class) || type.getName().startsWith("java.time."))) {
            return Form.MEASURE;
        }
        boolean holds = is(Throwable.class) || is(AtomicReference.class) || is(EventObject.class);
        return printer == Enum.class || (isJdk(type) && !holds && !hasItems) ? Form.PLAIN : Form.OWN;
    }

    private boolean is(Class<?> kind) {
        return kind.isAssignableFrom(type);
    }

    private Optional<Method> method(String name) {
        try {
            return Optional.of(type.getMethod(name));
        } catch (NoSuchMethodException | LinkageError unknown) {
            return Optional.empty();
        }
    }

    private Class<?> declarerOf(String name) {
        return method(name).<Class<?>>map(Method::getDeclaringClass).orElse(type);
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

    /** The class whose code decides what its {@code toString} gives. */
    public Class<?> printer() {
        return printer;
    }

    /** A superclass's come first. Do not change the array. */
    public FieldPlan[] fields() {
        return fields;
    }

    /** The fields that may lead to other objects. Do not change the array. */
    public FieldPlan[] links() {
        return links;
    }

    /** Whether going through its items runs none of the application's code, as far as can be seen. */
    public boolean keepsItemsInJdk() {
        return keepsItemsInJdk;
    }

    /** Whether it is a collection that holds nothing but its items, which can be read without a lock or the application's code. */
    public boolean isBareCollection() {
        return form == Form.CONTAINER
                && isCollection
                && !isMap
                && keepsItemsInJdk
                && !locksItself
                && fields.length == 0
                && !unlisted;
    }

    /** Whether its own {@code toString} would lock it. */
    public boolean locksItself() {
        return locksItself;
    }

    /** Whether it may have a marked field that reflection does not list. */
    public boolean isUnlisted() {
        return unlisted;
    }

    /** It spares each object a slow test for an interface. */
    public boolean isMap() {
        return isMap;
    }

    /** Whether it is a map or a collection. */
    public boolean isContainer() {
        return isMap || isCollection;
    }

    /** Whether one of its own fields is {@link Sensitive}. */
    public boolean hasMarks() {
        return hasMarks;
    }

    @SuppressWarnings("ReferenceEquality")
    public Prospect prospect(SecretNames names) {
        Outlook known = outlook;
        if (known == null || known.names() != names) {
            known = new Outlook(names, judgeProspect(names));
            outlook = known;
        }
        return known.prospect();
    }

    private Prospect judgeProspect(SecretNames names) {
        if (form == Form.MEASURE
                || form == Form.PLAIN
                || (type.isArray() && type.getComponentType().isPrimitive())) {
            return Prospect.NONE;
        }
        boolean holdsAnything = type.isArray()
                || keepsItemsInJdk
                || Stream.of(Optional.class, Map.Entry.class, AtomicReference.class, EventObject.class, Throwable.class)
                        .anyMatch(this::is);
        if (holdsAnything
                || unlisted
                || Stream.of(fields).anyMatch(field -> field.mayBeSecret(names))
                || Stream.of(links).anyMatch(link -> MarkedClasses.mayLeadToSecret(link.genericType(), names))) {
            return Prospect.LIKELY;
        }
        return Stream.of(links)
                        .anyMatch(link -> !link.isReadable() || MarkedClasses.leadsToExtensible(link.genericType()))
                ? Prospect.UNLIKELY
                : Prospect.NONE;
    }

    /** Whether its own fields are secret or lead to others. A throwable's cause is not among them. */
    public boolean hasFieldsToSearch(SecretNames names) {
        for (FieldPlan field : fields) {
            if (!field.isLeaf() || field.mayBeSecret(names)) {
                return true;
            }
        }
        return unlisted;
    }

    /** For the form {@link Form#RECORD}: whether its text lists its components. Null until one has been compared. */
    public @Nullable Boolean printsComponents() {
        return printsComponents;
    }

    /** An IDE makes a record's own {@code toString} final too, so only the text tells the two apart. */
    public boolean compareWithComponents(Object record, String text) {
        ExpectedText expected = new ExpectedText(text, name() + "[", "]");
        for (FieldPlan field : fields) {
            expected.add(field.name() + "=", field.read(record));
        }
        boolean same = expected.matches();
        printsComponents = same;
        return same;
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
