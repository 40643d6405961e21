package io.plop.spring.compatibility;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.plop.testing.Receiver;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.List;
import org.apache.kafka.common.message.ApiVersionsResponseData;
import org.apache.kafka.common.message.MetadataResponseData;
import org.apache.kafka.common.message.ProduceRequestData;
import org.apache.kafka.common.message.ProduceResponseData;
import org.apache.kafka.common.protocol.ApiKeys;
import org.apache.kafka.common.protocol.ByteBufferAccessor;
import org.apache.kafka.common.protocol.Message;
import org.apache.kafka.common.record.internal.MemoryRecords;
import org.apache.kafka.common.requests.RequestHeader;
import org.apache.kafka.common.requests.RequestUtils;
import org.apache.kafka.common.requests.ResponseHeader;

/** As much of Kafka's protocol as a real producer needs to send to one partition. A real broker takes long to start. */
record OneTopicBroker(String topic) implements Receiver.Manner {
    /** The last in which a request names its topic. */
    private static final short VERSION = 12;

    /** Keeps each record's time, key and value. */
    @Override
    public void serve(Socket socket, OutputStream kept) throws IOException {
        DataInputStream in = new DataInputStream(socket.getInputStream());
        DataOutputStream out = new DataOutputStream(socket.getOutputStream());
        while (true) {
            ByteBuffer request = ByteBuffer.wrap(in.readNBytes(in.readInt()));
            RequestHeader header = RequestHeader.parse(request);
            Message answer = switch (header.apiKey()) {
                case API_VERSIONS -> versions();
                case METADATA -> metadata(socket.getLocalPort());
                case PRODUCE -> take(new ProduceRequestData(new ByteBufferAccessor(request), VERSION), kept);
                default -> throw new IOException("no answer to " + header);
            };
            ResponseHeader head = header.toResponseHeader();
            ByteBuffer response =
                    RequestUtils.serialize(head.data(), head.headerVersion(), answer, header.apiVersion());
            out.writeInt(response.remaining());
            out.write(bytes(response));
        }
    }

    private static Message versions() {
        ApiVersionsResponseData answer = new ApiVersionsResponseData();
        for (ApiKeys api : List.of(ApiKeys.METADATA, ApiKeys.PRODUCE)) {
            answer.apiKeys()
                    .add(new ApiVersionsResponseData.ApiVersion()
                            .setApiKey(api.id)
                            .setMinVersion(VERSION)
                            .setMaxVersion(VERSION));
        }
        return answer;
    }

    private Message metadata(int port) {
        MetadataResponseData answer = new MetadataResponseData();
        answer.brokers()
                .add(new MetadataResponseData.MetadataResponseBroker()
                        .setHost("127.0.0.1")
                        .setPort(port));
        answer.topics()
                .add(new MetadataResponseData.MetadataResponseTopic()
                        .setName(topic)
                        .setPartitions(List.of(new MetadataResponseData.MetadataResponsePartition())));
        return answer;
    }

    private Message take(ProduceRequestData request, OutputStream kept) throws IOException {
        MemoryRecords records = (MemoryRecords)
                request.topicData().iterator().next().partitionData().get(0).records();
        for (var record : records.records()) {
            String key = record.hasKey() ? new String(bytes(record.key()), UTF_8) : null;
            kept.write("%s key=%s %s\n"
                    .formatted(Instant.ofEpochMilli(record.timestamp()), key, new String(bytes(record.value()), UTF_8))
                    .getBytes(UTF_8));
        }
        ProduceResponseData answer = new ProduceResponseData();
        answer.responses()
                .add(new ProduceResponseData.TopicProduceResponse()
                        .setName(topic)
                        .setPartitionResponses(List.of(new ProduceResponseData.PartitionProduceResponse())));
        return answer;
    }

    private static byte[] bytes(ByteBuffer buffer) {
        byte[] bytes = new byte[buffer.remaining()];
        buffer.get(bytes);
        return bytes;
    }
}
