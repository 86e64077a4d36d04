// A tour of the API with a generated client. Usage: go run . [URL]
package main

//go:generate go run github.com/oapi-codegen/oapi-codegen/v2/cmd/oapi-codegen@v2.9.0 -generate types,client -package vpi -o vpi/client.go ../openapi.yaml

import (
	"bytes"
	"context"
	"encoding/binary"
	"encoding/json"
	"fmt"
	"log"
	"os"

	"tour/vpi"
)

const raw = "application/octet-stream"

func main() {
	url := "http://127.0.0.1:8080"
	if len(os.Args) > 1 {
		url = os.Args[1]
	}
	ctx := context.Background()
	client := must(vpi.NewClientWithResponses(url))

	// With a time to live, the context goes away even if this program crashes.
	id := ok(client.CreateContextWithResponse(ctx, vpi.ContextRequest{TtlSeconds: new(60.0)})).JSON201.Id

	// A frame travels as raw bytes. This one is black, with two bright dots.
	frame := make([]byte, 64*48)
	frame[10*64+20], frame[30*64+40] = 255, 255
	image := vpi.ImageRequest{Id: new("frame"), Width: 64, Height: 48, Format: vpi.ImageFormatU8}
	ok(client.CreateImageWithResponse(ctx, id, image))
	ok(client.PutImageDataWithBodyWithResponse(ctx, id, "frame", nil, raw, bytes.NewReader(frame)))
	if pixels := ok(client.GetImageDataWithResponse(ctx, id, "frame", nil)).Body; bytes.Equal(pixels, frame) {
		fmt.Printf("frame: %d bytes, unchanged\n", len(pixels))
	}

	printKeypoints := func(array string) {
		fmt.Print(array, ":")
		asJSON := &vpi.GetArrayDataParams{As: new(vpi.EncodingJson)}
		var points []vpi.KeypointF32
		must(0, json.Unmarshal(ok(client.GetArrayDataWithResponse(ctx, id, array, asJSON)).Body, &points))
		for _, point := range points {
			fmt.Printf(" (%g, %g)", point.X, point.Y)
		}
		fmt.Println()
	}

	// A raw keypoint is its C struct: two 32-bit floats.
	points := must(binary.Append(nil, binary.LittleEndian, [][2]float32{{1.5, 2}, {3, 4.25}}))
	array := vpi.ArrayRequest{Id: new("points"), Type: vpi.ArrayTypeKEYPOINTF32, Capacity: 100}
	ok(client.CreateArrayWithResponse(ctx, id, array))
	ok(client.PutArrayDataWithBodyWithResponse(ctx, id, "points", nil, raw, bytes.NewReader(points)))
	printKeypoints("points")

	// A write lock lets in only the requests that name it.
	lock := ok(client.LockImageWithResponse(ctx, id, "frame", vpi.LockRequest{Mode: vpi.WRITE})).JSON201
	ok(client.GetImageDataWithResponse(ctx, id, "frame", &vpi.GetImageDataParams{VPILock: &lock.Id}))
	if refusal := must(client.GetImageDataWithResponse(ctx, id, "frame", nil)).ApplicationproblemJSON423; refusal != nil {
		fmt.Println("without the lock:", refusal.Status, refusal.Code, *refusal.VpiStatus)
	}
	ok(client.UnlockImageWithResponse(ctx, id, "frame", lock.Id))

	request := vpi.FastCornersRequest{Input: "frame", Output: "corners"}
	result := ok(client.RunFastCornersWithResponse(ctx, id, request)).JSON200
	fmt.Println("found", result.Output.Size, "corners on the", result.Backend)
	printKeypoints("corners")

	ok(client.DeleteContextWithResponse(ctx, id))
}

func must[T any](value T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return value
}

type response interface {
	StatusCode() int
	GetBody() []byte
}

// ok is must for a response, whose status can be an error too.
func ok[R response](answer R, err error) R {
	if must(answer, err).StatusCode() >= 300 {
		log.Fatalf("%s", answer.GetBody())
	}
	return answer
}
