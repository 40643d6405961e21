/**
 * The ring of records behind a queue, in memory or in a journal file. Nothing here starts a thread or waits.
 *
 * <h2>The journal's format</h2>
 *
 * This is version 1, which every later release must replay. Numbers are little-endian.
 *
 * <h3>Header</h3>
 *
 * The header is the first 4,096 bytes. Bytes that are not listed are zero or unused.
 *
 * <pre>{@code
 * Offset  Bytes  Holds
 *      0      8  PLOPJRNL, written last when the file is made
 *      8      8  The version
 *     16      8  The ring's capacity, a multiple of 16
 *     24     32  What a record holds, in ASCII padded with zeros: text, labelled-text, event, or the type of a
 *                remote appender (mail for both mail types)
 *     64      8  The tail: the position after the last record, set once that record is whole
 *     72      8  How many events were dropped after that record
 *     80     16  The id of the process that has the journal open, and a mark of its start and of the file.
 *                Both are zero once it is closed
 *    128      8  The head: the position of the first record that is not delivered
 *    136      8  The head at which a write to a file was begun. The next three count only if this equals the head
 *    144      8  That write's offset in the file
 *    152      8  The length of the file's path
 *    160         The path in UTF-8, relative to the journal's folder
 * }</pre>
 *
 * <h3>Records</h3>
 *
 * The ring follows the header. Positions count bytes and only grow. Position {@code p} is at the offset
 * {@code 4096 + p mod capacity}, and content wraps around the ring's end. Each record starts at a multiple of 16.
 *
 * <pre>{@code
 * Offset  Bytes  Holds
 *      0      4  The kind in the top 2 bits, and the content's length in the other 30
 *      4      4  CRC-32C of the position (8 bytes), the time (8), the word at offset 0 (4) and the content
 *      8      8  The event's time, in milliseconds since 1970
 *     16         The content
 *
 * Kind  Content
 *    1  An event
 *    2  A gap: the number of events that were dropped here, in 8 bytes
 *    3  An event that is too large for the ring, and is in the file <journal>.large: that file's CRC-32C, in 8 bytes
 * }</pre>
 *
 * <h3>Events</h3>
 *
 * A {@code text} event is the layout's record, in the appender's character set. A {@code labelled-text} event is that
 * record, then the MDC value that picks its file, in UTF-8, and then that value's length in one byte.
 *
 * <p>An {@code event} has the following parts, in order. A text is a 4-byte length and UTF-8, a list is a 4-byte count
 * and the items, and an optional is a list of at most one item.
 *
 * <pre>{@code
 * Time                   Seconds since 1970 (8), nanoseconds (4)
 * Level, logger, thread  Three texts
 * Thread id              8 bytes
 * Message                A text, then a list of 4-byte offsets in it: the start and end of each logged value
 * Markers                A list of texts
 * MDC                    Fields: a list of a key as a text, a letter, and a value. S has a text, I has 4 bytes, J has 8,
 *                        and D has a double. T, F and N (null) have no value
 * NDC                    A list of texts
 * Named arguments        Fields
 * Key-value pairs        Fields
 * Throwable              An optional throwable: class (text), message (optional text), first line (text), a list of
 *                        frames, cause (optional throwable), suppressed (list of throwables)
 * Caller                 An optional frame: module (optional text), class and method (texts), file (optional text),
 *                        line (4)
 * }</pre>
 *
 * A remote appender's event is a run of parts. Each is a name and a value, with a 4-byte length before both. The part
 * {@code @event} is an event as above, and is added for any type if the appender has a fallback.
 *
 * <pre>{@code
 * socket, syslog  @text, without its framing
 * jdbc            One for each column by its name, or for each parameter by its number from 1
 * mail            @text, subject, level
 * kafka           @text, and key if there is a pattern for it
 * http            @text
 * loki            @text, nanos (the time in nanoseconds, in decimal), and label.<name> for each label
 * elasticsearch   @text, and the document's id
 * opentelemetry   @event, and trace if a span was current: trace id, span id and flags in hex, joined by dashes
 * }</pre>
 *
 * <h3>Replay</h3>
 *
 * <ol>
 *   <li>Bytes beyond the tail are ignored. A record that a kill tore lies there, and its call had not returned.
 *   <li>If a write was begun at the head, the file is compared with the records from that offset on. Those that it
 *       holds are skipped, and one in which it ends is finished. If the disk has no room for that, the part is cut off.
 *       A write that fails is repaired at once in the same way, so a file never rolls with part of a record at its end.
 *   <li>The other records are delivered, and the head moves after each write. Every checksum is verified.
 * </ol>
 */
@NullMarked
package io.plop.internal.delivery.journal;

import org.jspecify.annotations.NullMarked;
