// The corners of the generated client that the tour leaves out. This file is run next to the tour, with its helpers.
package main

import (
	"bytes"
	"encoding/json"
	"flag"
	"image"
	"image/png"
	"reflect"
	"strings"
	"testing"

	"tour/vpi"
)

var url = flag.String("url", "", "of the service")

func open(t *testing.T) (*vpi.ClientWithResponses, string) {
	client := must(vpi.NewClientWithResponses(*url))
	return client, ok(client.CreateContextWithResponse(t.Context(), vpi.ContextRequest{TtlSeconds: new(600.0)})).JSON201.Id
}

func equal[T any](t *testing.T, got, want T) {
	t.Helper()
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestChangeKeepsWhatItLeavesOut(t *testing.T) {
	client, id := open(t)
	changed := ok(client.UpdateContextWithResponse(t.Context(), id, vpi.ContextChange{MaxThreads: new(2)})).JSON200
	equal(t, changed.MaxThreads, new(2))
	equal(t, changed.TtlSeconds, new(600.0))
	equal(t, changed.CudaDevice, nil)
}

func TestPictureGoesThroughPipeline(t *testing.T) {
	client, id := open(t)
	picture := &image.Gray{Pix: []byte{1, 2, 3}, Stride: 3, Rect: image.Rect(0, 0, 3, 1)}
	var file bytes.Buffer
	equal(t, png.Encode(&file, picture), nil)
	ok(client.UploadImageWithBodyWithResponse(t.Context(), id, "in", nil, "image/png", &file))

	steps := make([]vpi.PipelineStep, 2)
	equal(t, steps[0].FromFlipStep(vpi.FlipStep{Input: "in", Output: "out", Mode: vpi.HORIZ}), nil)
	equal(t, steps[1].FromHistogramStep(vpi.HistogramStep{Input: "out", Output: "counts"}), nil)
	outputs := ok(client.RunPipelineWithResponse(t.Context(), id, vpi.PipelineRequest{Steps: steps})).JSON200.Outputs
	equal(t, must(outputs[0].ValueByDiscriminator()).(vpi.ImageInfo).View, nil)
	equal(t, must(outputs[1].ValueByDiscriminator()).(vpi.ArrayInfo).Size, 256)

	answer := ok(client.GetImageDataWithResponse(t.Context(), id, "out", &vpi.GetImageDataParams{As: new(vpi.EncodingPng)}))
	equal(t, answer.Headers200.VPIWidth, 3)
	equal(t, must(png.Decode(bytes.NewReader(answer.Body))).(*image.Gray).Pix, []byte{3, 2, 1})
}

func TestElementsNeedNotBeFinite(t *testing.T) {
	client, id := open(t)
	ok(client.CreateArrayWithResponse(t.Context(), id, vpi.ArrayRequest{Id: new("a"), Type: vpi.ArrayTypeF32, Capacity: 2}))
	body := strings.NewReader(`[0.5, "-Infinity"]`)
	ok(client.PutArrayDataWithBodyWithResponse(t.Context(), id, "a", nil, "application/json", body))
	answer := ok(client.GetArrayDataWithResponse(t.Context(), id, "a", &vpi.GetArrayDataParams{As: new(vpi.EncodingJson)}))
	var elements vpi.ArrayElements
	equal(t, json.Unmarshal(answer.Body, &elements), nil)
	equal(t, must(elements[0].AsFinite()), 0.5)
	equal(t, must(elements[1].AsNonFinite()), vpi.MinusInfinity)
}

func TestStoredPipelineFollowsAFeed(t *testing.T) {
	client, id := open(t)
	steps := make([]vpi.PipelineStep, 1)
	equal(t, steps[0].FromFlipStep(vpi.FlipStep{Input: "camera", Output: "out", Mode: vpi.HORIZ}), nil)
	ok(client.PutPipelineWithResponse(t.Context(), id, "p", vpi.StoredPipelineRequest{Steps: steps}))
	picture := strings.NewReader("P5 3 1 255 abc")
	equal(t, string(ok(client.RunStoredPipelineWithBodyWithResponse(t.Context(), id, "p", nil, raw, picture)).Body), "cba")
	fed := ok(client.SendImageFramesWithBodyWithResponse(t.Context(), id, "camera", nil, raw, strings.NewReader("abcdef")))
	equal(t, fed.JSON200.Frames, 2)
	equal(t, ok(client.GetPipelineWithResponse(t.Context(), id, "p")).JSON200.Runs, 1)
}
