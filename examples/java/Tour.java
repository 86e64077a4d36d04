// A tour of the API with a generated client. Usage: java Tour.java [URL]
//
// This client uses OkHttp. With java.net.http.HttpClient, set version(HTTP_1_1), or every body gets an empty 400.

import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.util.Arrays;
import org.openapitools.client.*;
import org.openapitools.client.api.*;
import org.openapitools.client.model.*;

public class Tour {
    public static void main(String[] arguments) throws ApiException, IOException {
        var client = new ApiClient().setBasePath(arguments.length > 0 ? arguments[0] : "http://127.0.0.1:8080");
        var contexts = new ContextsApi(client);
        var images = new ImagesApi(client);
        var arrays = new ArraysApi(client);
        var locks = new LocksApi(client);

        // With a time to live, the context goes away even if this program crashes.
        var context = contexts.createContext(new ContextRequest().ttlSeconds(60.0)).getId();

        // A frame travels as raw bytes. This one is black, with two bright dots.
        var frame = new byte[64 * 48];
        frame[10 * 64 + 20] = frame[30 * 64 + 40] = (byte)255;
        images.createImage(context, new ImageRequest().id("frame").width(64).height(48).format(ImageFormat.U8));
        images.putImageData(context, "frame", fileOf(frame), null, null, null, null, null, null, null, null, null);
        var pixels = download(images, context, null);
        var verdict = Arrays.equals(pixels, frame) ? "unchanged" : "changed";
        System.out.println("frame: " + pixels.length + " bytes, " + verdict);

        // A raw keypoint is its C struct: two 32-bit floats.
        var points = ByteBuffer.allocate(16).order(ByteOrder.LITTLE_ENDIAN);
        points.asFloatBuffer().put(new float[] {1.5f, 2, 3, 4.25f});
        arrays.createArray(context, new ArrayRequest().id("points").type(ArrayType.KEYPOINT_F32).capacity(100));
        arrays.putArrayData(context, "points", fileOf(points.array()), null, null, null, null, null, null);
        printKeypoints(arrays, context, "points");

        // A write lock lets in only the requests that name it.
        var lock = locks.lockImage(context, "frame", new LockRequest().mode(LockMode.WRITE)).getId();
        download(images, context, lock);
        try {
            download(images, context, null);
        } catch (ApiException refusal) {
            var problem = Problem.fromJson(refusal.getResponseBody());
            var status = problem.getStatus() + " " + problem.getCode() + " " + problem.getVpiStatus();
            System.out.println("without the lock: " + status);
        }
        locks.unlockImage(context, "frame", lock);

        var request = new FastCornersRequest().input("frame").output("corners");
        var result = new OperationsApi(client).runFastCorners(context, request);
        System.out.println("found " + result.getOutput().getSize() + " corners on the " + result.getBackend());
        printKeypoints(arrays, context, "corners");

        contexts.deleteContext(context);
    }

    static byte[] download(ImagesApi images, String context, String lock) throws ApiException, IOException {
        return take(images.getImageData(context, "frame", null, null, null, null, null, null, null, null, null, null,
                                        lock, null, null));
    }

    static void printKeypoints(ArraysApi arrays, String context, String id) throws ApiException, IOException {
        var json =
            take(arrays.getArrayData(context, id, Encoding.JSON, null, null, null, null, null, null, null, null, null));
        var line = new StringBuilder(id + ":");
        for (var point : JSON.getGson().fromJson(new String(json), KeypointF32[].class)) {
            line.append(" (" + point.getX() + ", " + point.getY() + ")");
        }
        System.out.println(line.toString().replaceAll("\\.0\\b", ""));
    }

    /** The generated client sends and receives bytes as files. */
    static File fileOf(byte[] bytes) throws IOException {
        var file = Files.write(Files.createTempFile("vpi", null), bytes).toFile();
        file.deleteOnExit();
        return file;
    }

    static byte[] take(File file) throws IOException {
        var bytes = Files.readAllBytes(file.toPath());
        Files.delete(file.toPath());
        return bytes;
    }
}
