// The corners of the generated client that the tour leaves out. It is compiled with the tour, and uses its helpers.

import java.io.IOException;
import java.util.List;
import org.openapitools.client.*;
import org.openapitools.client.api.*;
import org.openapitools.client.model.*;

public class Corners {
    static void equal(Object actual, Object expected) {
        if (!expected.equals(actual)) throw new AssertionError(actual + " is not " + expected);
    }

    public static void main(String[] arguments) throws ApiException, IOException {
        var client = new ApiClient().setBasePath(arguments[0]);
        var operations = new OperationsApi(client);
        var pipelines = new PipelinesApi(client);
        equal(new ServiceApi(client).getSystem().getBackends(), List.of(Backend.CPU));
        equal(operations.listOperations().getItems().get(0).getName(), "convert");

        // Java sends each optional list that is left out as an empty one.
        new SharedMemoryApi(client).createRegion("global", new RegionRequest().id("r").bytes(64L));
        var wrapper = new ImageRequest().id("w").width(4).height(4).format(ImageFormat.U8);
        new ImagesApi(client).createImage("global", wrapper.memory(new ImageMemory().region("r")));
        var eroded = operations.runErode("global", new ErodeRequest().input("w").output("eroded").size(3));
        equal(eroded.getOutputs().get("output").getImageInfo().getWidth(), 4);
        operations.runApriltags("global", new ApriltagsRequest().input("w").output("tags"));

        var flip = new PipelineStep(new FlipStep().input("w").output("out").mode(FlipMode.HORIZ));
        var count = new PipelineStep(new HistogramStep().input("out").output("counts"));
        var outputs = operations.runPipeline("global", new PipelineRequest().steps(List.of(flip, count))).getOutputs();
        equal(outputs.get(0).getImageInfo().getFormat(), ImageFormat.U8);
        equal(outputs.get(1).getArrayInfo().getSize(), 256);

        var step = new PipelineStep(new FlipStep().input("camera").output("turned").mode(FlipMode.HORIZ));
        pipelines.putPipeline("global", "p", new StoredPipelineRequest().steps(List.of(step)));
        var picture = Tour.fileOf("P5 3 1 255 abc".getBytes());
        var answer = pipelines.runStoredPipeline("global", "p", null, null, null, null, null, null, null, null, null,
                                                 null, picture);
        equal(new String(Tour.take(answer)), "cba");
        var stored = pipelines.getPipeline("global", "p");
        equal(stored.getRuns(), 1L);
        equal(stored.getSteps().get(0).getFlipStep().getMode(), FlipMode.HORIZ);
    }
}
