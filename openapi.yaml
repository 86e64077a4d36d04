# Generated from the routes by "deno task openapi".
openapi: 3.0.3
info:
  title: vpi-rest
  version: 0.1.0
  description: >-
    NVIDIA VPI's contexts, images, arrays and algorithms over HTTP.


    Names are VPI's without the prefix, such as `NV12_ER`; input may also have the prefix, in any letter case.

    64-bit values are hex strings. An unknown field or query parameter is an error, and a failed request changes
    nothing.

    Every GET also answers HEAD, and a request's body may be compressed with gzip, deflate or zstd.


    Set Java's own `HttpClient` to HTTP/1.1: its offer of an upgrade gets an empty 400.
servers:
  - url: /
    description: The service that this document came from
security:
  - token: []
  - {}
tags:
  - name: Service
    description: The service itself, and the library that it has loaded.
  - name: Contexts
    description: A context owns images, arrays and regions, and takes them with it. `global` always exists.
  - name: Images
    description: Images in any of VPI's predefined formats, their pixels, and views of them.
  - name: Arrays
    description: Lists of numbers or structs, such as keypoints, with a fixed capacity.
  - name: Operations
    description: VPI's algorithms, run on stored images. Each answers when its work is done.
  - name: Pipelines
    description: Steps that are kept under an id, to run on one picture, on a recording, or on each frame of a camera.
  - name: Video
    description: A camera's frames into an image, and each change of an image or an array out.
  - name: Locks
    description: "A VPI lock held across requests, until it is released or expires. Its holder sends `VPI-Lock` with data
      requests. A single data request needs none: it locks by itself."
  - name: Shared memory
    description: A region is a file that a process on the device can map. An image or array created with `memory` wraps a
      part of it, with no copy.
  - name: Formats
    description: Image formats, array types and data layout, as the loaded library describes them.
components:
  securitySchemes:
    token:
      type: http
      scheme: bearer
      description: Needed if the service was started with a token.
  responses:
    BadRequest:
      description: "The body cannot be parsed or decoded. Codes: `malformed_body`, `corrupt_file`."
      content:
        application/problem+json:
          schema:
            $ref: "#/components/schemas/Problem"
          example:
            type: urn:vpi-rest:problem:malformed_body
            title: Malformed body
            status: 400
            detail: "The body is not JSON: Unexpected end of JSON input"
            code: malformed_body
            requestId: 5f3a9c1e-2a
    Unauthorized:
      description: "The token is missing or wrong. Codes: `unauthorized`."
      content:
        application/problem+json:
          schema:
            $ref: "#/components/schemas/Problem"
          example:
            type: urn:vpi-rest:problem:unauthorized
            title: Unauthorized
            status: 401
            detail: The token is wrong
            code: unauthorized
            requestId: 5f3a9c1e-2a
    Forbidden:
      description: "The `Origin` or `Host` is foreign. Codes: `forbidden_origin`, `forbidden_host`."
      content:
        application/problem+json:
          schema:
            $ref: "#/components/schemas/Problem"
          example:
            type: urn:vpi-rest:problem:forbidden_origin
            title: Foreign origin
            status: 403
            detail: Pages from "https://a.example" may not use this service
            code: forbidden_origin
            requestId: 5f3a9c1e-2a
    NotFound:
      description: "There is no such resource. Codes: `not_found`."
      content:
        application/problem+json:
          schema:
            $ref: "#/components/schemas/Problem"
          example:
            type: urn:vpi-rest:problem:not_found
            title: Not found
            status: 404
            detail: There is no image "photo" in the context "global"
            code: not_found
            requestId: 5f3a9c1e-2a
    NotAcceptable:
      description: "The encoding cannot hold the data. Codes: `not_acceptable`."
      content:
        application/problem+json:
          schema:
            $ref: "#/components/schemas/Problem"
          example:
            type: urn:vpi-rest:problem:not_acceptable
            title: Not acceptable
            status: 406
            detail: An array cannot be png. Ask for raw, npy or json
            code: not_acceptable
            requestId: 5f3a9c1e-2a
    RequestTimeout:
      description: "The upload stalled. Codes: `upload_timeout`."
      content:
        application/problem+json:
          schema:
            $ref: "#/components/schemas/Problem"
          example:
            type: urn:vpi-rest:problem:upload_timeout
            title: Upload stalled
            status: 408
            detail: The upload made no progress for 30 seconds
            code: upload_timeout
            requestId: 5f3a9c1e-2a
    Conflict:
      description: "The state of something forbids it. Codes: `id_taken`, `has_views`, `region_in_use`, `region_damaged`,
        `global_context`, `unknown_lock`, `wrong_state`."
      content:
        application/problem+json:
          schema:
            $ref: "#/components/schemas/Problem"
          example:
            type: urn:vpi-rest:problem:id_taken
            title: Id taken
            status: 409
            detail: The image "photo" already exists in the context "global"
            code: id_taken
            requestId: 5f3a9c1e-2a
    PreconditionFailed:
      description: "`If-Match` or `If-None-Match` does not hold. Codes: `precondition_failed`."
      content:
        application/problem+json:
          schema:
            $ref: "#/components/schemas/Problem"
          example:
            type: urn:vpi-rest:problem:precondition_failed
            title: Precondition failed
            status: 412
            detail: The image "photo" has changed
            code: precondition_failed
            requestId: 5f3a9c1e-2a
    ContentTooLarge:
      description: "A size limit is passed. Codes: `too_large`."
      content:
        application/problem+json:
          schema:
            $ref: "#/components/schemas/Problem"
          example:
            type: urn:vpi-rest:problem:too_large
            title: Too large
            status: 413
            detail: The depth of the JSON is 33, but the limit is 32
            code: too_large
            requestId: 5f3a9c1e-2a
    UnsupportedMediaType:
      description: "The body's encoding is not known. Codes: `unsupported_encoding`."
      content:
        application/problem+json:
          schema:
            $ref: "#/components/schemas/Problem"
          example:
            type: urn:vpi-rest:problem:unsupported_encoding
            title: Unsupported encoding
            status: 415
            detail: SVG is a drawing, not pixels
            code: unsupported_encoding
            requestId: 5f3a9c1e-2a
    Unprocessable:
      description: "The request is well formed but invalid. Codes: `invalid_request`, `wrong_length`, `shape_mismatch`,
        `value_out_of_range`, `unsupported_format`, `backend_unavailable`."
      content:
        application/problem+json:
          schema:
            $ref: "#/components/schemas/Problem"
          example:
            type: urn:vpi-rest:problem:invalid_request
            title: Invalid request
            status: 422
            detail: "width: Must be at least 1, not 0"
            code: invalid_request
            vpiStatus: VPI_ERROR_INVALID_ARGUMENT
            requestId: 5f3a9c1e-2a
    Locked:
      description: "Someone else's lock forbids it. Codes: `locked`."
      content:
        application/problem+json:
          schema:
            $ref: "#/components/schemas/Problem"
          example:
            type: urn:vpi-rest:problem:locked
            title: Locked
            status: 423
            detail: The image "photo" is locked for WRITE
            code: locked
            vpiStatus: VPI_ERROR_BUFFER_LOCKED
            requestId: 5f3a9c1e-2a
    InternalError:
      description: "The service failed. Codes: `internal`."
      content:
        application/problem+json:
          schema:
            $ref: "#/components/schemas/Problem"
          example:
            type: urn:vpi-rest:problem:internal
            title: Internal error
            status: 500
            detail: The service failed. Its log has the cause, under this request's id
            code: internal
            requestId: 5f3a9c1e-2a
    NotImplemented:
      description: "The loaded library lacks the feature. Codes: `not_implemented`."
      content:
        application/problem+json:
          schema:
            $ref: "#/components/schemas/Problem"
          example:
            type: urn:vpi-rest:problem:not_implemented
            title: Not implemented
            status: 501
            detail: Creating a view is not available with VPI 1.2.3
            code: not_implemented
            vpiStatus: VPI_ERROR_NOT_IMPLEMENTED
            requestId: 5f3a9c1e-2a
    Unavailable:
      description: "Too much is in flight, or the service is stopping. Codes: `busy`, `shutting_down`."
      headers:
        Retry-After:
          description: Seconds to wait.
          schema:
            type: integer
      content:
        application/problem+json:
          schema:
            $ref: "#/components/schemas/Problem"
          example:
            type: urn:vpi-rest:problem:busy
            title: Busy
            status: 503
            detail: The service is shutting down
            code: busy
            requestId: 5f3a9c1e-2a
    InsufficientStorage:
      description: "A quota is reached, or VPI is out of memory. Codes: `quota_exceeded`, `out_of_memory`."
      content:
        application/problem+json:
          schema:
            $ref: "#/components/schemas/Problem"
          example:
            type: urn:vpi-rest:problem:quota_exceeded
            title: Quota exceeded
            status: 507
            detail: The limit of 4096 locks is reached
            code: quota_exceeded
            requestId: 5f3a9c1e-2a
  schemas:
    Problem:
      type: object
      properties:
        type:
          type: string
          description: The code as a URI.
        title:
          type: string
        status:
          type: integer
        detail:
          type: string
          description: What was wrong, with the values, and what to do.
        code:
          type: string
          description: "Stable, for programs. More may be added. One of: malformed_body, corrupt_file, unauthorized,
            forbidden_origin, forbidden_host, not_found, method_not_allowed, not_acceptable, upload_timeout,
            client_gone, id_taken, has_views, region_in_use, region_damaged, global_context, unknown_lock, wrong_state,
            precondition_failed, too_large, unsupported_encoding, invalid_request, wrong_length, shape_mismatch,
            value_out_of_range, unsupported_format, backend_unavailable, locked, internal, not_implemented, busy,
            shutting_down, quota_exceeded, out_of_memory."
        vpiStatus:
          type: string
          description: VPI's name for it, where it has one.
        errors:
          type: array
          items:
            $ref: "#/components/schemas/FieldError"
          description: The invalid fields or parameters. A path is dotted, such as `steps.0.sigma`.
        requestId:
          type: string
          description: Also in the `X-Request-Id` header and in the log.
      required:
        - type
        - title
        - status
        - detail
        - code
        - requestId
      description: An error, as RFC 9457 describes them.
    FieldError:
      type: object
      properties:
        path:
          type: string
        message:
          type: string
      required:
        - path
        - message
    Health:
      type: object
      properties:
        status:
          type: string
      required:
        - status
      example:
        status: ok
    SystemInfo:
      type: object
      properties:
        version:
          type: string
          description: Of vpi-rest.
        library:
          $ref: "#/components/schemas/LibraryInfo"
        backends:
          type: array
          items:
            $ref: "#/components/schemas/Backend"
        features:
          type: array
          items:
            type: string
          description: The optional features and the operations that the library has.
        limits:
          $ref: "#/components/schemas/Limits"
        usage:
          $ref: "#/components/schemas/SystemUsage"
        transfers:
          $ref: "#/components/schemas/TransferUsage"
      required:
        - version
        - library
        - backends
        - features
        - limits
        - usage
        - transfers
      example:
        version: 0.1.0
        library:
          kind: embedded
          path: /home/jetson/.cache/vpi-rest/libvpi-embedded.so
          version: 3.2.4
        backends:
          - CPU
        features:
          - views
          - wrappers
          - convert
        limits:
          maxMemory: 4294967296
          maxContexts: 256
          maxObjects: 65536
          maxRegions: 512
          maxLocks: 4096
          maxFeeds: 64
          maxReaders: 512
          maxPipelines: 256
          maxTickets: 4096
          maxBody: 268435456
          maxJson: 8388608
          maxJsonDepth: 32
          maxPixels: 134217728
          maxSide: 65536
          maxPipelineSteps: 64
          maxInFlight: 536870912
          transferTimeout: 30
        usage:
          contexts: 0
          images: 1
          arrays: 0
          regions: 0
          locks: 0
          feeds: 0
          readers: 0
          pipelines: 0
          tickets: 0
          bytes: 983040
        transfers:
          bytes: 0
          pooledBytes: 0
    LibraryInfo:
      type: object
      properties:
        kind:
          $ref: "#/components/schemas/LibraryKind"
        path:
          type: string
        version:
          type: string
      required:
        - kind
        - path
        - version
    LibraryKind:
      type: string
      enum:
        - nvidia
        - embedded
    Backend:
      type: string
      enum:
        - CPU
        - CUDA
        - PVA
        - VIC
        - NVENC
        - OFA
      description: Hardware that VPI can run on.
    Limits:
      type: object
      properties:
        maxMemory:
          type: integer
          minimum: 0
          maximum: 9007199254740991
          format: int64
          description: "Memory of all objects and regions (default: half the machine's or cgroup's). Set by `--max-memory`."
        maxContexts:
          type: integer
          minimum: 0
          maximum: 9007199254740991
          format: int64
          description: Contexts besides global. Set by `--max-contexts`.
        maxObjects:
          type: integer
          minimum: 0
          maximum: 9007199254740991
          format: int64
          description: Images, arrays and regions. Set by `--max-objects`.
        maxRegions:
          type: integer
          minimum: 0
          maximum: 9007199254740991
          format: int64
          description: Regions, which hold a file descriptor each. Set by `--max-regions`.
        maxLocks:
          type: integer
          minimum: 0
          maximum: 9007199254740991
          format: int64
          description: Locks. Set by `--max-locks`.
        maxFeeds:
          type: integer
          minimum: 0
          maximum: 9007199254740991
          format: int64
          description: Video bodies being received. Set by `--max-feeds`.
        maxReaders:
          type: integer
          minimum: 0
          maximum: 9007199254740991
          format: int64
          description: Streams of frames or events being sent. Set by `--max-readers`.
        maxPipelines:
          type: integer
          minimum: 0
          maximum: 9007199254740991
          format: int64
          description: Stored pipelines. Set by `--max-pipelines`.
        maxTickets:
          type: integer
          minimum: 0
          maximum: 9007199254740991
          format: int64
          description: Tickets that have not expired. Set by `--max-tickets`.
        maxBody:
          type: integer
          minimum: 0
          maximum: 9007199254740991
          format: int64
          description: One request body. Set by `--max-body`.
        maxJson:
          type: integer
          minimum: 0
          maximum: 9007199254740991
          format: int64
          description: One JSON body. Set by `--max-json`.
        maxJsonDepth:
          type: integer
          minimum: 0
          maximum: 9007199254740991
          format: int64
          description: Nesting in a JSON body. Set by `--max-json-depth`.
        maxPixels:
          type: integer
          minimum: 0
          maximum: 9007199254740991
          format: int64
          description: Pixels that an uploaded file may claim. Set by `--max-pixels`.
        maxSide:
          type: integer
          minimum: 0
          maximum: 9007199254740991
          format: int64
          description: An image's width or height. Set by `--max-side`.
        maxPipelineSteps:
          type: integer
          minimum: 0
          maximum: 9007199254740991
          format: int64
          description: Steps in a pipeline. Set by `--max-pipeline-steps`.
        maxInFlight:
          type: integer
          minimum: 0
          maximum: 9007199254740991
          format: int64
          description: Memory of all uploads, downloads and codecs. Set by `--max-in-flight`.
        transferTimeout:
          type: number
          minimum: 0
          exclusiveMinimum: true
          maximum: 1209600
          format: double
          description: How long an upload or download may stall. Set by `--transfer-timeout`.
      required:
        - maxMemory
        - maxContexts
        - maxObjects
        - maxRegions
        - maxLocks
        - maxFeeds
        - maxReaders
        - maxPipelines
        - maxTickets
        - maxBody
        - maxJson
        - maxJsonDepth
        - maxPixels
        - maxSide
        - maxPipelineSteps
        - maxInFlight
        - transferTimeout
      description: Sizes are in bytes, and times in seconds.
    SystemUsage:
      type: object
      properties:
        contexts:
          type: integer
          minimum: 0
          maximum: 2147483647
          description: Besides `global`.
        images:
          type: integer
          minimum: 0
          maximum: 2147483647
        arrays:
          type: integer
          minimum: 0
          maximum: 2147483647
        regions:
          type: integer
          minimum: 0
          maximum: 2147483647
        locks:
          type: integer
          minimum: 0
          maximum: 2147483647
        feeds:
          type: integer
          minimum: 0
          maximum: 2147483647
          description: Video bodies being received.
        readers:
          type: integer
          minimum: 0
          maximum: 2147483647
          description: Streams of frames or events being sent.
        pipelines:
          type: integer
          minimum: 0
          maximum: 2147483647
          description: Stored pipelines.
        tickets:
          type: integer
          minimum: 0
          maximum: 2147483647
        bytes:
          type: integer
          minimum: 0
          maximum: 9007199254740991
          format: int64
          description: The memory of the objects and regions, with padding.
      required:
        - contexts
        - images
        - arrays
        - regions
        - locks
        - feeds
        - readers
        - pipelines
        - tickets
        - bytes
    TransferUsage:
      type: object
      properties:
        bytes:
          type: integer
          minimum: 0
          maximum: 9007199254740991
          format: int64
          description: Held by uploads, downloads and codecs.
        pooledBytes:
          type: integer
          minimum: 0
          maximum: 9007199254740991
          format: int64
          description: Idle buffers, which also count against `maxInFlight`.
      required:
        - bytes
        - pooledBytes
    ContextList:
      type: object
      properties:
        items:
          type: array
          items:
            $ref: "#/components/schemas/ContextInfo"
        next:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
          description: The `after` of the next page. Absent from the last.
      required:
        - items
      example:
        items:
          - id: camera
            backends:
              - CPU
            flags: "0x1"
            maxThreads: null
            cudaDevice: null
            ttlSeconds: 600
            usage:
              images: 1
              arrays: 0
              regions: 0
              locks: 0
              feeds: 0
              readers: 0
              pipelines: 0
              tickets: 0
              bytes: 983040
    ContextInfo:
      type: object
      properties:
        id:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
        backends:
          type: array
          items:
            $ref: "#/components/schemas/Backend"
        flags:
          type: string
          pattern: ^0x[0-9a-f]{1,16}$
          description: As `vpiContextGetFlags` reports them.
        maxThreads:
          type: integer
          nullable: true
          minimum: 1
          maximum: 1024
          description: For the CPU backend. Null is the library's default. NVIDIA's library may ignore it.
        cudaDevice:
          type: integer
          nullable: true
          minimum: 0
          maximum: 2147483647
          description: The device whose primary CUDA context this one wraps. NVIDIA's library may ignore it.
        ttlSeconds:
          type: number
          nullable: true
          minimum: 0
          exclusiveMinimum: true
          maximum: 1209600
          format: double
          description: It is destroyed after so long without a request. Null is never.
        usage:
          $ref: "#/components/schemas/ContextUsage"
      required:
        - id
        - backends
        - flags
        - maxThreads
        - cudaDevice
        - ttlSeconds
        - usage
      description: A VPI context. It owns its images, arrays and regions.
      example:
        id: camera
        backends:
          - CPU
        flags: "0x1"
        maxThreads: null
        cudaDevice: null
        ttlSeconds: 600
        usage:
          images: 1
          arrays: 0
          regions: 0
          locks: 0
          feeds: 0
          readers: 0
          pipelines: 0
          tickets: 0
          bytes: 983040
    ContextUsage:
      type: object
      properties:
        images:
          type: integer
          minimum: 0
          maximum: 2147483647
        arrays:
          type: integer
          minimum: 0
          maximum: 2147483647
        regions:
          type: integer
          minimum: 0
          maximum: 2147483647
        locks:
          type: integer
          minimum: 0
          maximum: 2147483647
        feeds:
          type: integer
          minimum: 0
          maximum: 2147483647
          description: Video bodies being received.
        readers:
          type: integer
          minimum: 0
          maximum: 2147483647
          description: Streams of frames or events being sent.
        pipelines:
          type: integer
          minimum: 0
          maximum: 2147483647
          description: Stored pipelines.
        tickets:
          type: integer
          minimum: 0
          maximum: 2147483647
        bytes:
          type: integer
          minimum: 0
          maximum: 9007199254740991
          format: int64
          description: The memory of the objects and regions, with padding.
      required:
        - images
        - arrays
        - regions
        - locks
        - feeds
        - readers
        - pipelines
        - tickets
        - bytes
    ContextRequest:
      type: object
      properties:
        id:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
          description: By default the service chooses one.
        backends:
          type: array
          items:
            $ref: "#/components/schemas/Backend"
          description: Those that are not on offer are left out, unless they are required.
        requireBackends:
          type: boolean
          description: Refuse the request unless all of `backends` are on offer.
        maxThreads:
          type: integer
          nullable: true
          minimum: 1
          maximum: 1024
          description: For the CPU backend. Null is the library's default. NVIDIA's library may ignore it.
          x-omitempty: true
        ttlSeconds:
          type: number
          nullable: true
          minimum: 0
          exclusiveMinimum: true
          maximum: 1209600
          format: double
          description: It is destroyed after so long without a request. Null is never.
          x-omitempty: true
        cudaDevice:
          type: integer
          nullable: true
          minimum: 0
          maximum: 2147483647
          description: The device whose primary CUDA context this one wraps. NVIDIA's library may ignore it.
          x-omitempty: true
      additionalProperties: false
      example:
        id: camera
        ttlSeconds: 600
    ContextSettings:
      type: object
      properties:
        id:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
          description: If given, it must be the id in the path.
        backends:
          type: array
          items:
            $ref: "#/components/schemas/Backend"
          description: Those that are not on offer are left out, unless they are required.
        requireBackends:
          type: boolean
          description: Refuse the request unless all of `backends` are on offer.
        maxThreads:
          type: integer
          nullable: true
          minimum: 1
          maximum: 1024
          description: For the CPU backend. Null is the library's default. NVIDIA's library may ignore it.
          x-omitempty: true
        ttlSeconds:
          type: number
          nullable: true
          minimum: 0
          exclusiveMinimum: true
          maximum: 1209600
          format: double
          description: It is destroyed after so long without a request. Null is never.
          x-omitempty: true
        cudaDevice:
          type: integer
          nullable: true
          minimum: 0
          maximum: 2147483647
          description: The device whose primary CUDA context this one wraps. NVIDIA's library may ignore it.
          x-omitempty: true
      additionalProperties: false
      example:
        ttlSeconds: 600
    ContextChange:
      type: object
      properties:
        maxThreads:
          type: integer
          nullable: true
          minimum: 1
          maximum: 1024
          description: For the CPU backend. Null is the library's default. NVIDIA's library may ignore it.
          x-omitempty: true
        ttlSeconds:
          type: number
          nullable: true
          minimum: 0
          exclusiveMinimum: true
          maximum: 1209600
          format: double
          description: It is destroyed after so long without a request. Null is never.
          x-omitempty: true
      additionalProperties: false
      example:
        maxThreads: 2
    ImageList:
      type: object
      properties:
        items:
          type: array
          items:
            $ref: "#/components/schemas/ImageInfo"
        next:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
          description: The `after` of the next page. Absent from the last.
      required:
        - items
      example:
        items:
          - id: photo
            kind: image
            width: 640
            height: 480
            format: U8
            colorSpec: null
            byteLength: 307200
            planes:
              - width: 640
                height: 480
                rowBytes: 640
                offset: 0
                pixelType: U8
            view: null
            memory: null
            backends:
              - CPU
            flags: "0x1"
            locks: []
            revision: 2
    ImageInfo:
      type: object
      properties:
        id:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
        kind:
          type: string
          enum:
            - image
        width:
          type: integer
          minimum: 1
          maximum: 2147483647
        height:
          type: integer
          minimum: 1
          maximum: 2147483647
        format:
          $ref: "#/components/schemas/ImageFormat"
        colorSpec:
          type: string
          nullable: true
          description: A `ColorSpec`, or null for a format without colour.
        byteLength:
          type: integer
          minimum: 0
          maximum: 9007199254740991
          format: int64
          description: Of the raw form.
        planes:
          type: array
          items:
            $ref: "#/components/schemas/Plane"
        view:
          $ref: "#/components/schemas/ViewPlace"
        memory:
          $ref: "#/components/schemas/ImagePlace"
        feed:
          $ref: "#/components/schemas/FeedStatus"
        backends:
          type: array
          items:
            $ref: "#/components/schemas/Backend"
        flags:
          type: string
          pattern: ^0x[0-9a-f]{1,16}$
          description: As VPI reports them.
        locks:
          type: array
          items:
            $ref: "#/components/schemas/HeldLock"
          description: Also those taken through its parent or views, of which a list shows at most 8.
        revision:
          type: integer
          minimum: 0
          maximum: 9007199254740991
          format: int64
          description: Grows whenever the content may have changed through the service.
      required:
        - id
        - width
        - height
        - format
        - colorSpec
        - byteLength
        - planes
        - view
        - memory
        - backends
        - flags
        - locks
        - revision
      description: A VPI image.
      example:
        id: photo
        kind: image
        width: 640
        height: 480
        format: U8
        colorSpec: null
        byteLength: 307200
        planes:
          - width: 640
            height: 480
            rowBytes: 640
            offset: 0
            pixelType: U8
        view: null
        memory: null
        backends:
          - CPU
        flags: "0x1"
        locks: []
        revision: 2
    ImageFormat:
      type: string
      enum:
        - U8
        - U8_BL
        - U8_BL16
        - S8
        - U16
        - U32
        - S32
        - S16
        - S16_BL
        - S16_BL16
        - 2S16
        - 2S16_BL
        - 2S16_BL16
        - F32
        - F64
        - 2F32
        - Y8
        - Y8_BL
        - Y8_BL16
        - Y8_ER
        - Y8_ER_BL
        - Y8_ER_BL16
        - Y16
        - Y16_BL
        - Y16_BL16
        - Y16_ER
        - Y16_ER_BL
        - Y16_ER_BL16
        - NV12
        - NV12_BL
        - NV12_BL16
        - NV12_ER
        - NV12_ER_BL
        - NV12_ER_BL16
        - NV24
        - NV24_BL
        - NV24_BL16
        - NV24_ER
        - NV24_ER_BL
        - NV24_ER_BL16
        - UYVY
        - UYVY_BL
        - UYVY_BL16
        - UYVY_ER
        - UYVY_ER_BL
        - UYVY_ER_BL16
        - YUYV
        - YUYV_BL
        - YUYV_BL16
        - YUYV_ER
        - YUYV_ER_BL
        - YUYV_ER_BL16
        - RGB8
        - BGR8
        - RGBA8
        - BGRA8
        - RGB8p
        - BGR8p
        - RGBA8p
        - BGRA8p
      description: One of VPI's predefined image formats.
      x-enum-varnames:
        - U8
        - U8_BL
        - U8_BL16
        - S8
        - U16
        - U32
        - S32
        - S16
        - S16_BL
        - S16_BL16
        - VEC2_S16
        - VEC2_S16_BL
        - VEC2_S16_BL16
        - F32
        - F64
        - VEC2_F32
        - Y8
        - Y8_BL
        - Y8_BL16
        - Y8_ER
        - Y8_ER_BL
        - Y8_ER_BL16
        - Y16
        - Y16_BL
        - Y16_BL16
        - Y16_ER
        - Y16_ER_BL
        - Y16_ER_BL16
        - NV12
        - NV12_BL
        - NV12_BL16
        - NV12_ER
        - NV12_ER_BL
        - NV12_ER_BL16
        - NV24
        - NV24_BL
        - NV24_BL16
        - NV24_ER
        - NV24_ER_BL
        - NV24_ER_BL16
        - UYVY
        - UYVY_BL
        - UYVY_BL16
        - UYVY_ER
        - UYVY_ER_BL
        - UYVY_ER_BL16
        - YUYV
        - YUYV_BL
        - YUYV_BL16
        - YUYV_ER
        - YUYV_ER_BL
        - YUYV_ER_BL16
        - RGB8
        - BGR8
        - RGBA8
        - BGRA8
        - RGB8p
        - BGR8p
        - RGBA8p
        - BGRA8p
    Plane:
      type: object
      properties:
        width:
          type: integer
          minimum: 1
          maximum: 2147483647
        height:
          type: integer
          minimum: 1
          maximum: 2147483647
        rowBytes:
          type: integer
          minimum: 1
          maximum: 2147483647
        offset:
          type: integer
          minimum: 0
          maximum: 9007199254740991
          format: int64
          description: Where the plane starts in the raw form.
        pixelType:
          $ref: "#/components/schemas/PixelType"
      required:
        - width
        - height
        - rowBytes
        - offset
        - pixelType
    PixelType:
      type: string
      enum:
        - U8
        - 2U8
        - 3U8
        - 4U8
        - S8
        - 2S8
        - 3S8
        - 4S8
        - U16
        - 2U16
        - 3U16
        - 4U16
        - S16
        - 2S16
        - 3S16
        - 4S16
        - U32
        - 2U32
        - 3U32
        - 4U32
        - S32
        - 2S32
        - 3S32
        - 4S32
        - F32
        - 2F32
        - 3F32
        - 4F32
        - U64
        - 2U64
        - 3U64
        - 4U64
        - S64
        - 2S64
        - 3S64
        - 4S64
        - F64
        - 2F64
        - 3F64
        - 4F64
      description: The plain type of one plane's pixels.
      x-enum-varnames:
        - U8
        - VEC2_U8
        - VEC3_U8
        - VEC4_U8
        - S8
        - VEC2_S8
        - VEC3_S8
        - VEC4_S8
        - U16
        - VEC2_U16
        - VEC3_U16
        - VEC4_U16
        - S16
        - VEC2_S16
        - VEC3_S16
        - VEC4_S16
        - U32
        - VEC2_U32
        - VEC3_U32
        - VEC4_U32
        - S32
        - VEC2_S32
        - VEC3_S32
        - VEC4_S32
        - F32
        - VEC2_F32
        - VEC3_F32
        - VEC4_F32
        - U64
        - VEC2_U64
        - VEC3_U64
        - VEC4_U64
        - S64
        - VEC2_S64
        - VEC3_S64
        - VEC4_S64
        - F64
        - VEC2_F64
        - VEC3_F64
        - VEC4_F64
    ViewPlace:
      type: object
      nullable: true
      properties:
        parent:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
        x:
          type: integer
          minimum: 0
          maximum: 2147483647
        "y":
          type: integer
          minimum: 0
          maximum: 2147483647
        width:
          type: integer
          minimum: 1
          maximum: 2147483647
        height:
          type: integer
          minimum: 1
          maximum: 2147483647
      required:
        - parent
        - x
        - "y"
        - width
        - height
      description: Where a view lies in its parent. Null for any other image.
    ImagePlace:
      type: object
      nullable: true
      properties:
        region:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
        offset:
          type: integer
          minimum: 0
          maximum: 9007199254740991
          format: int64
        planes:
          type: array
          items:
            $ref: "#/components/schemas/PlaneMemory"
      required:
        - region
        - offset
        - planes
      description: Where a wrapper lies in its region. Null for any other image.
    PlaneMemory:
      type: object
      properties:
        offset:
          type: integer
          minimum: 0
          maximum: 9007199254740991
          format: int64
          description: Where the plane starts, counted from the memory's own `offset`.
        pitchBytes:
          type: integer
          minimum: 1
          maximum: 2147483647
          description: How far apart its rows are.
      required:
        - offset
        - pitchBytes
      additionalProperties: false
    FeedStatus:
      type: object
      properties:
        frames:
          type: integer
          minimum: 0
          maximum: 9007199254740991
          format: int64
          description: How many it has written.
        badFrames:
          type: integer
          minimum: 0
          maximum: 9007199254740991
          format: int64
          description: How many could not be decoded, and were left out.
        fps:
          type: number
          format: double
        lastError:
          type: string
          nullable: true
          description: Why it was refused or ended early.
      required:
        - frames
        - badFrames
        - fps
        - lastError
      description: The video that was last sent to the image, if any was.
    HeldLock:
      type: object
      properties:
        mode:
          $ref: "#/components/schemas/LockMode"
        expiresAt:
          type: string
          format: date-time
      required:
        - mode
        - expiresAt
      description: "A lock as others see it: without its id."
    LockMode:
      type: string
      enum:
        - READ
        - WRITE
        - READ_WRITE
      description: Readers share, and a writer excludes everyone else. No mode discards the content.
    ImageRequest:
      type: object
      properties:
        id:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
          description: By default the service chooses one.
        width:
          type: integer
          minimum: 1
          maximum: 2147483647
        height:
          type: integer
          minimum: 1
          maximum: 2147483647
        format:
          $ref: "#/components/schemas/ImageFormat"
        backends:
          type: array
          items:
            $ref: "#/components/schemas/Backend"
          description: Those that are not on offer are left out, unless they are required.
        requireBackends:
          type: boolean
          description: Refuse the request unless all of `backends` are on offer.
        exclusiveStreamAccess:
          type: boolean
          description: Sets `VPI_EXCLUSIVE_STREAM_ACCESS`.
        restrictMemUsage:
          type: boolean
          description: Sets `VPI_RESTRICT_MEM_USAGE`.
        memory:
          $ref: "#/components/schemas/ImageMemory"
        colorSpec:
          $ref: "#/components/schemas/ColorSpec"
      required:
        - width
        - height
        - format
      additionalProperties: false
      example:
        id: photo
        width: 640
        height: 480
        format: U8
    ImageMemory:
      type: object
      properties:
        region:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
        offset:
          type: integer
          minimum: 0
          maximum: 9007199254740991
          format: int64
          description: Where the image starts in the region. The default is 0.
        planes:
          type: array
          items:
            $ref: "#/components/schemas/PlaneMemory"
          maxItems: 6
          description: Without any, the planes are packed.
      required:
        - region
      additionalProperties: false
      description: The place in a region that an image wraps.
      example:
        region: frames
        offset: 0
    ColorSpec:
      type: string
      enum:
        - DEFAULT
        - UNDEFINED
        - BT601
        - BT601_ER
        - BT709
        - BT709_ER
        - BT709_LINEAR
        - BT2020
        - BT2020_ER
        - BT2020_LINEAR
        - BT2020_PQ
        - BT2020_PQ_ER
        - BT2020c
        - BT2020c_ER
        - MPEG2_BT601
        - MPEG2_BT709
        - MPEG2_SMPTE240M
        - sRGB
        - sYCC
        - SMPTE240M
        - DISPLAYP3
        - DISPLAYP3_LINEAR
        - SENSOR
      description: How samples stand for colours.
    Encoding:
      type: string
      enum:
        - raw
        - npy
        - png
        - tiff
        - json
        - jpeg
      description: The form of the data. It overrides `Accept` and `Content-Type`.
    ImagePixels:
      type: array
      items:
        type: array
        items:
          $ref: "#/components/schemas/Pixel"
      description: "Rows of pixels, top first: at most 65536 pixels in all."
      example:
        - - 0
          - 128
        - - 255
          - 64
    Pixel:
      anyOf:
        - $ref: "#/components/schemas/Finite"
        - $ref: "#/components/schemas/NonFinite"
        - $ref: "#/components/schemas/Channels"
      description: One value, or the pixel's channels in stored order.
    Finite:
      type: number
      format: double
    NonFinite:
      type: string
      enum:
        - NaN
        - Infinity
        - -Infinity
      description: A float that JSON has no number for.
      x-enum-varnames:
        - NaN
        - Infinity
        - MinusInfinity
    Channels:
      type: array
      items:
        $ref: "#/components/schemas/SampleValue"
      minItems: 2
      maxItems: 4
    SampleValue:
      anyOf:
        - $ref: "#/components/schemas/Finite"
        - $ref: "#/components/schemas/NonFinite"
      description: A number, or the name of a float that is not finite.
    ViewRequest:
      type: object
      properties:
        id:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
          description: By default the service chooses one.
        x:
          type: integer
          minimum: 0
          maximum: 2147483647
        "y":
          type: integer
          minimum: 0
          maximum: 2147483647
        width:
          type: integer
          minimum: 1
          maximum: 2147483647
        height:
          type: integer
          minimum: 1
          maximum: 2147483647
      required:
        - x
        - "y"
        - width
        - height
      additionalProperties: false
      example:
        id: face
        x: 100
        "y": 60
        width: 128
        height: 128
    ViewMove:
      type: object
      properties:
        parent:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
          description: By default it keeps its parent.
        x:
          type: integer
          minimum: 0
          maximum: 2147483647
        "y":
          type: integer
          minimum: 0
          maximum: 2147483647
      required:
        - x
        - "y"
      additionalProperties: false
      example:
        x: 120
        "y": 64
    ArrayInfoList:
      type: object
      properties:
        items:
          type: array
          items:
            $ref: "#/components/schemas/ArrayInfo"
        next:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
          description: The `after` of the next page. Absent from the last.
      required:
        - items
      example:
        items:
          - id: corners
            kind: array
            type: KEYPOINT_F32
            size: 212
            capacity: 1000
            strideBytes: 8
            elementBytes: 8
            memory: null
            backends:
              - CPU
            flags: "0x1"
            locks: []
            revision: 2
    ArrayInfo:
      type: object
      properties:
        id:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
        kind:
          type: string
          enum:
            - array
        type:
          $ref: "#/components/schemas/ArrayType"
        size:
          type: integer
          minimum: 0
          maximum: 2147483647
          description: How many elements are valid.
        capacity:
          type: integer
          minimum: 0
          maximum: 2147483647
        strideBytes:
          type: integer
          minimum: 0
          maximum: 2147483647
          description: How far apart the elements are in VPI's memory.
        elementBytes:
          type: integer
          minimum: 0
          maximum: 2147483647
          description: The size of an element in the raw form.
        memory:
          $ref: "#/components/schemas/ArrayPlace"
        backends:
          type: array
          items:
            $ref: "#/components/schemas/Backend"
        flags:
          type: string
          pattern: ^0x[0-9a-f]{1,16}$
          description: As VPI reports them.
        locks:
          type: array
          items:
            $ref: "#/components/schemas/HeldLock"
          description: Also those taken through its parent or views, of which a list shows at most 8.
        revision:
          type: integer
          minimum: 0
          maximum: 9007199254740991
          format: int64
          description: Grows whenever the content may have changed through the service.
      required:
        - id
        - type
        - size
        - capacity
        - strideBytes
        - elementBytes
        - memory
        - backends
        - flags
        - locks
        - revision
      description: A VPI array.
      example:
        id: corners
        kind: array
        type: KEYPOINT_F32
        size: 212
        capacity: 1000
        strideBytes: 8
        elementBytes: 8
        memory: null
        backends:
          - CPU
        flags: "0x1"
        locks: []
        revision: 2
    ArrayType:
      type: string
      enum:
        - S8
        - U8
        - S16
        - U16
        - U32
        - KEYPOINT_F32
        - HOMOGRAPHY_TRANSFORM_2D
        - KLT_TRACKED_BOUNDING_BOX
        - F32
        - KEYPOINT_U32
        - KEYPOINT_UQ1616
        - STATISTICS
        - BRIEF_DESCRIPTOR
        - MATCHES
        - DCF_TRACKED_BOUNDING_BOX
        - PYRAMIDAL_KEYPOINT_F32
        - APRILTAG_DETECTION
        - POSE
      description: The type of an array's elements.
    ArrayPlace:
      type: object
      nullable: true
      properties:
        region:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
        offset:
          type: integer
          minimum: 0
          maximum: 9007199254740991
          format: int64
        strideBytes:
          type: integer
          minimum: 0
          maximum: 2147483647
      required:
        - region
        - offset
        - strideBytes
      description: Where a wrapper lies in its region. Null for any other array.
    ArrayRequest:
      type: object
      properties:
        id:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
          description: By default the service chooses one.
        type:
          $ref: "#/components/schemas/ArrayType"
        capacity:
          type: integer
          minimum: 1
          maximum: 2147483647
        backends:
          type: array
          items:
            $ref: "#/components/schemas/Backend"
          description: Those that are not on offer are left out, unless they are required.
        requireBackends:
          type: boolean
          description: Refuse the request unless all of `backends` are on offer.
        memory:
          $ref: "#/components/schemas/ArrayMemory"
      required:
        - type
        - capacity
      additionalProperties: false
      example:
        id: corners
        type: KEYPOINT_F32
        capacity: 1000
    ArrayMemory:
      type: object
      properties:
        region:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
        offset:
          type: integer
          minimum: 0
          maximum: 9007199254740991
          format: int64
          description: Where the array starts in the region. The default is 0.
        strideBytes:
          type: integer
          minimum: 1
          maximum: 2147483647
          description: How far apart the elements are. By default they are packed.
        size:
          type: integer
          minimum: 0
          maximum: 2147483647
          description: How many are valid. By default a new array has none, and another keeps its size.
      required:
        - region
      additionalProperties: false
      description: The place in a region that an array wraps.
      example:
        region: points
        size: 10
    ArrayChange:
      type: object
      properties:
        size:
          type: integer
          minimum: 0
          maximum: 2147483647
      required:
        - size
      additionalProperties: false
      example:
        size: 0
    ArrayElements:
      type: array
      items:
        $ref: "#/components/schemas/ArrayElement"
      description: The elements of an array. Values out of range are refused, never wrapped. In an upload, a struct of like
        numbers may also be a plain list, such as `[x, y]`.
      example:
        - x: 1.5
          "y": 2
    ArrayElement:
      anyOf:
        - $ref: "#/components/schemas/Finite"
        - $ref: "#/components/schemas/NonFinite"
        - $ref: "#/components/schemas/DCFTrackedBoundingBox"
        - $ref: "#/components/schemas/AprilTagDetection"
        - $ref: "#/components/schemas/KLTTrackedBoundingBox"
        - $ref: "#/components/schemas/Stats"
        - $ref: "#/components/schemas/PyramidalKeypointF32"
        - $ref: "#/components/schemas/KeypointF32"
        - $ref: "#/components/schemas/KeypointU32"
        - $ref: "#/components/schemas/Matches"
        - $ref: "#/components/schemas/Pose"
        - $ref: "#/components/schemas/HomographyTransform2D"
        - $ref: "#/components/schemas/BriefDescriptor"
      description: A number or a struct, as the array's type decides.
    DCFTrackedBoundingBox:
      type: object
      properties:
        bbox:
          $ref: "#/components/schemas/AxisAlignedBoundingBoxF32"
        state:
          type: integer
          minimum: -2147483648
          maximum: 2147483647
          format: int32
        seqIndex:
          type: integer
          minimum: -2147483648
          maximum: 2147483647
          format: int32
        filterLR:
          type: number
          format: float
        filterChannelWeightsLR:
          type: number
          format: float
        userData:
          type: string
          pattern: ^0x[0-9a-fA-F]{1,16}$
          description: 64 bits in hex.
          example: "0x0"
      required:
        - bbox
        - state
        - seqIndex
        - filterLR
        - filterChannelWeightsLR
      additionalProperties: false
      description: "VPI's `VPIDCFTrackedBoundingBox`: an element of a DCF_TRACKED_BOUNDING_BOX array. A float that is not
        finite comes as a `NonFinite` string, so read such data raw or as .npy."
    AxisAlignedBoundingBoxF32:
      type: object
      properties:
        left:
          type: number
          format: float
        top:
          type: number
          format: float
        width:
          type: number
          format: float
        height:
          type: number
          format: float
      required:
        - left
        - top
        - width
        - height
      additionalProperties: false
      description: VPI's `VPIAxisAlignedBoundingBoxF32`. A float that is not finite comes as a `NonFinite` string, so read
        such data raw or as .npy.
    AprilTagDetection:
      type: object
      properties:
        id:
          type: integer
          minimum: 0
          maximum: 65535
          format: int32
        correctedBits:
          type: integer
          minimum: -32768
          maximum: 32767
          format: int32
        decisionMargin:
          type: number
          format: float
        homography:
          $ref: "#/components/schemas/HomographyTransform2D"
        center:
          $ref: "#/components/schemas/KeypointF32"
        corners:
          type: array
          items:
            $ref: "#/components/schemas/KeypointF32"
      required:
        - id
        - correctedBits
        - decisionMargin
        - homography
        - center
        - corners
      additionalProperties: false
      description: "VPI's `VPIAprilTagDetection`: an element of a APRILTAG_DETECTION array. A float that is not finite comes
        as a `NonFinite` string, so read such data raw or as .npy."
    HomographyTransform2D:
      type: object
      properties:
        mat3:
          type: array
          items:
            type: array
            items:
              type: number
              format: float
      required:
        - mat3
      additionalProperties: false
      description: "VPI's `VPIHomographyTransform2D`: an element of a HOMOGRAPHY_TRANSFORM_2D array. A float that is not
        finite comes as a `NonFinite` string, so read such data raw or as .npy."
    KeypointF32:
      type: object
      properties:
        x:
          type: number
          format: float
        "y":
          type: number
          format: float
      required:
        - x
        - "y"
      additionalProperties: false
      description: "VPI's `VPIKeypointF32`: an element of a KEYPOINT_F32 array. A float that is not finite comes as a
        `NonFinite` string, so read such data raw or as .npy."
    KLTTrackedBoundingBox:
      type: object
      properties:
        bbox:
          $ref: "#/components/schemas/BoundingBox"
        trackingStatus:
          type: integer
          minimum: -128
          maximum: 127
          format: int32
        templateStatus:
          type: integer
          minimum: -128
          maximum: 127
          format: int32
        reserved1:
          type: integer
          minimum: 0
          maximum: 255
          format: int32
        reserved2:
          type: integer
          minimum: 0
          maximum: 255
          format: int32
      required:
        - bbox
        - trackingStatus
        - templateStatus
      additionalProperties: false
      description: "VPI's `VPIKLTTrackedBoundingBox`: an element of a KLT_TRACKED_BOUNDING_BOX array. A float that is not
        finite comes as a `NonFinite` string, so read such data raw or as .npy."
    BoundingBox:
      type: object
      properties:
        xform:
          $ref: "#/components/schemas/HomographyTransform2D"
        width:
          type: number
          format: float
        height:
          type: number
          format: float
      required:
        - xform
        - width
        - height
      additionalProperties: false
      description: VPI's `VPIBoundingBox`. A float that is not finite comes as a `NonFinite` string, so read such data raw or
        as .npy.
    Stats:
      type: object
      properties:
        mean:
          type: array
          items:
            type: number
            format: float
        covariance:
          type: array
          items:
            type: array
            items:
              type: number
              format: float
        pixelCount:
          type: integer
          minimum: -2147483648
          maximum: 2147483647
          format: int32
        sum:
          type: array
          items:
            type: number
            format: float
      required:
        - mean
        - covariance
        - pixelCount
        - sum
      additionalProperties: false
      description: "VPI's `VPIStats`: an element of a STATISTICS array. A float that is not finite comes as a `NonFinite`
        string, so read such data raw or as .npy."
    PyramidalKeypointF32:
      type: object
      properties:
        x:
          type: number
          format: float
        "y":
          type: number
          format: float
        octave:
          type: number
          format: float
        layer:
          type: number
          format: float
      required:
        - x
        - "y"
        - octave
        - layer
      additionalProperties: false
      description: "VPI's `VPIPyramidalKeypointF32`: an element of a PYRAMIDAL_KEYPOINT_F32 array. A float that is not finite
        comes as a `NonFinite` string, so read such data raw or as .npy."
    KeypointU32:
      type: object
      properties:
        x:
          type: integer
          minimum: 0
          maximum: 4294967295
          format: int64
        "y":
          type: integer
          minimum: 0
          maximum: 4294967295
          format: int64
      required:
        - x
        - "y"
      additionalProperties: false
      description: "VPI's `VPIKeypointU32`: an element of a KEYPOINT_U32 or KEYPOINT_UQ1616 array. A float that is not finite
        comes as a `NonFinite` string, so read such data raw or as .npy."
    Matches:
      type: object
      properties:
        refIndex:
          type: array
          items:
            type: integer
            minimum: -2147483648
            maximum: 2147483647
            format: int32
        distance:
          type: array
          items:
            type: number
            format: float
      required:
        - refIndex
        - distance
      additionalProperties: false
      description: "VPI's `VPIMatches`: an element of a MATCHES array. A float that is not finite comes as a `NonFinite`
        string, so read such data raw or as .npy."
    Pose:
      type: object
      properties:
        transform:
          type: array
          items:
            type: array
            items:
              type: number
              format: float
        error:
          type: number
          format: float
      required:
        - transform
        - error
      additionalProperties: false
      description: "VPI's `VPIPose`: an element of a POSE array. A float that is not finite comes as a `NonFinite` string, so
        read such data raw or as .npy."
    BriefDescriptor:
      type: object
      properties:
        data:
          type: array
          items:
            type: integer
            minimum: 0
            maximum: 255
            format: int32
      required:
        - data
      additionalProperties: false
      description: "VPI's `VPIBriefDescriptor`: an element of a BRIEF_DESCRIPTOR array. A float that is not finite comes as a
        `NonFinite` string, so read such data raw or as .npy."
    OperationList:
      type: object
      properties:
        items:
          type: array
          items:
            $ref: "#/components/schemas/OperationInfo"
      required:
        - items
      example:
        items:
          - name: histogram
            summary: Count an image's values in even bins
            family: Basics
            available: true
            outputKind: array
            operands:
              - field: input
                kind: image
                required: true
            results:
              - field: output
                kind: array
                required: true
            backends:
              - CPU
              - CUDA
            cpuFormats:
              - U8
              - U16
            defaults:
              start: 0
    OperationInfo:
      type: object
      properties:
        name:
          type: string
        summary:
          type: string
        family:
          type: string
          description: A title under which to list it.
        available:
          type: boolean
          description: Whether the loaded library can run it.
        outputKind:
          $ref: "#/components/schemas/ObjectKind"
        operands:
          type: array
          items:
            $ref: "#/components/schemas/OperationRole"
        results:
          type: array
          items:
            $ref: "#/components/schemas/OperationRole"
        backends:
          type: array
          items:
            $ref: "#/components/schemas/Backend"
          description: Those that are documented to have it. `AUTO` chooses among them.
        cpuFormats:
          type: array
          items:
            $ref: "#/components/schemas/ImageFormat"
          description: What the CPU backend takes as input without a conversion.
        defaults:
          $ref: "#/components/schemas/OperationDefaults"
      required:
        - name
        - summary
        - family
        - available
        - outputKind
        - operands
        - results
        - backends
        - cpuFormats
        - defaults
      example:
        name: histogram
        summary: Count an image's values in even bins
        family: Basics
        available: true
        outputKind: array
        operands:
          - field: input
            kind: image
            required: true
        results:
          - field: output
            kind: array
            required: true
        backends:
          - CPU
          - CUDA
        cpuFormats:
          - U8
          - U16
        defaults:
          start: 0
    ObjectKind:
      type: string
      enum:
        - image
        - array
    OperationRole:
      type: object
      properties:
        field:
          type: string
        kind:
          $ref: "#/components/schemas/ObjectKind"
        required:
          type: boolean
        types:
          type: array
          items:
            $ref: "#/components/schemas/ArrayType"
          description: "Of an array that is read: those that it may have."
        formats:
          type: array
          items:
            $ref: "#/components/schemas/ImageFormat"
          description: "Of an image beside `input`: those that need no conversion."
      required:
        - field
        - kind
        - required
      description: A field of the request that names an object.
    OperationDefaults:
      type: object
      additionalProperties: true
    ImageResult:
      type: object
      properties:
        output:
          $ref: "#/components/schemas/ImageInfo"
        outputs:
          $ref: "#/components/schemas/Outputs"
        backend:
          $ref: "#/components/schemas/Backend"
        conversions:
          type: array
          items:
            $ref: "#/components/schemas/Conversion"
        milliseconds:
          type: number
          format: double
          description: From the first submit to the end of the wait.
      required:
        - output
        - outputs
        - backend
        - conversions
        - milliseconds
    Outputs:
      type: object
      additionalProperties:
        $ref: "#/components/schemas/ObjectInfo"
      description: Every result, by its field.
    ObjectInfo:
      oneOf:
        - $ref: "#/components/schemas/ImageInfo"
        - $ref: "#/components/schemas/ArrayInfo"
      discriminator:
        propertyName: kind
        mapping:
          image: "#/components/schemas/ImageInfo"
          array: "#/components/schemas/ArrayInfo"
    Conversion:
      type: object
      properties:
        from:
          $ref: "#/components/schemas/ImageFormat"
        to:
          $ref: "#/components/schemas/ImageFormat"
        backend:
          $ref: "#/components/schemas/Backend"
        step:
          type: integer
          description: In a pipeline, the step that needed it.
      required:
        - from
        - to
      description: A conversion or copy through an image of the service's own. Without `backend`, the host did it.
    ConvertRequest:
      type: object
      properties:
        input:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
          description: The image to read.
        output:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
          description: The image to write. It is created if it does not exist, and must fit if it does.
        backend:
          $ref: "#/components/schemas/BackendChoice"
        autoConvert:
          type: boolean
          description: With false, an image that would need a conversion is refused.
        format:
          $ref: "#/components/schemas/ImageFormat"
        scale:
          type: number
          minimum: -3e+38
          maximum: 3e+38
          description: Each value is multiplied by this. The default is 1.
        offset:
          type: number
          minimum: -3e+38
          maximum: 3e+38
          description: This is then added. The default is 0.
        policy:
          $ref: "#/components/schemas/ConversionPolicy"
      required:
        - input
        - output
        - format
      additionalProperties: false
      description: Convert an image to another format.
      example:
        input: photo
        output: result
        format: U8
    BackendChoice:
      type: string
      enum:
        - CPU
        - CUDA
        - PVA
        - VIC
        - NVENC
        - OFA
        - AUTO
      description: Where to run. `AUTO` takes the first of the context's backends that accepts the work, accelerators before
        the CPU. The default is `CPU`, or `AUTO` if VPI has the algorithm only on accelerators.
    ConversionPolicy:
      type: string
      enum:
        - CLAMP
        - CAST
      description: What becomes of a value that the format cannot hold. The default is `CLAMP`.
    RescaleRequest:
      type: object
      properties:
        input:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
          description: The image to read.
        output:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
          description: The image to write. It is created if it does not exist, and must fit if it does.
        backend:
          $ref: "#/components/schemas/BackendChoice"
        autoConvert:
          type: boolean
          description: With false, an image that would need a conversion is refused.
        width:
          type: integer
          minimum: 1
          maximum: 2147483647
          description: Of the output.
        height:
          type: integer
          minimum: 1
          maximum: 2147483647
          description: Of the output.
        interpolation:
          $ref: "#/components/schemas/Interpolation"
        border:
          $ref: "#/components/schemas/Border"
      required:
        - input
        - output
        - width
        - height
      additionalProperties: false
      description: Resize an image.
      example:
        input: photo
        output: result
        width: 320
        height: 240
    Interpolation:
      type: string
      enum:
        - NEAREST
        - LINEAR
        - CATMULL_ROM
      description: How values between pixels are found. The default is `LINEAR`.
    Border:
      type: string
      enum:
        - ZERO
        - CLAMP
      description: "What lies outside the image: zeros, or the nearest pixel. The default is `CLAMP`."
    FlipRequest:
      type: object
      properties:
        input:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
          description: The image to read.
        output:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
          description: The image to write. It is created if it does not exist, and must fit if it does.
        backend:
          $ref: "#/components/schemas/BackendChoice"
        autoConvert:
          type: boolean
          description: With false, an image that would need a conversion is refused.
        mode:
          $ref: "#/components/schemas/FlipMode"
      required:
        - input
        - output
        - mode
      additionalProperties: false
      description: Mirror an image.
      example:
        input: photo
        output: result
        mode: HORIZ
    FlipMode:
      type: string
      enum:
        - HORIZ
        - VERT
        - BOTH
      description: "`HORIZ` swaps left and right, and `VERT` top and bottom."
    GaussianRequest:
      type: object
      properties:
        input:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
          description: The image to read.
        output:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
          description: The image to write. It is created if it does not exist, and must fit if it does.
        backend:
          $ref: "#/components/schemas/BackendChoice"
        autoConvert:
          type: boolean
          description: With false, an image that would need a conversion is refused.
        sigma:
          type: number
          minimum: 0.001
          maximum: 3e+38
          description: The standard deviation, in pixels. Above 2 it needs a `size`.
        size:
          type: integer
          minimum: 1
          maximum: 11
          description: "The kernel's width and height: odd. By default it follows from `sigma`."
        border:
          $ref: "#/components/schemas/Border"
      required:
        - input
        - output
        - sigma
      additionalProperties: false
      description: Blur an image with a Gaussian kernel.
      example:
        input: photo
        output: result
        sigma: 1.5
    BoxRequest:
      type: object
      properties:
        input:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
          description: The image to read.
        output:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
          description: The image to write. It is created if it does not exist, and must fit if it does.
        backend:
          $ref: "#/components/schemas/BackendChoice"
        autoConvert:
          type: boolean
          description: With false, an image that would need a conversion is refused.
        size:
          type: integer
          minimum: 1
          maximum: 11
          description: "The square's width and height: odd."
        border:
          $ref: "#/components/schemas/Border"
      required:
        - input
        - output
        - size
      additionalProperties: false
      description: Blur an image with the mean of a square.
      example:
        input: photo
        output: result
        size: 3
    ArrayResult:
      type: object
      properties:
        output:
          $ref: "#/components/schemas/ArrayInfo"
        outputs:
          $ref: "#/components/schemas/Outputs"
        backend:
          $ref: "#/components/schemas/Backend"
        conversions:
          type: array
          items:
            $ref: "#/components/schemas/Conversion"
        milliseconds:
          type: number
          format: double
          description: From the first submit to the end of the wait.
        truncated:
          type: boolean
          description: The list filled its capacity, so there may have been more.
      required:
        - output
        - outputs
        - backend
        - conversions
        - milliseconds
        - truncated
    HistogramRequest:
      type: object
      properties:
        input:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
          description: The image to read. Of a colour one, its grey.
        output:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
          description: The array to write. It is created if it does not exist, and must fit if it does.
        backend:
          $ref: "#/components/schemas/BackendChoice"
        autoConvert:
          type: boolean
          description: With false, an image that would need a conversion is refused.
        bins:
          type: integer
          minimum: 1
          maximum: 65536
          description: How many. The default is one for each value.
        start:
          type: number
          minimum: -3e+38
          maximum: 3e+38
          description: The lowest value that is counted. The default is 0.
        end:
          type: number
          minimum: -3e+38
          maximum: 3e+38
          description: Values from here up are left out. The default is 256, or 65536 for `U16`.
      required:
        - input
        - output
      additionalProperties: false
      description: Count an image's values in even bins.
      example:
        input: photo
        output: result
        bins: 64
    FastCornersRequest:
      type: object
      properties:
        input:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
          description: The image to read. Of a colour one, its grey.
        output:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
          description: The array to write. It is created if it does not exist, and must fit if it does.
        backend:
          $ref: "#/components/schemas/BackendChoice"
        autoConvert:
          type: boolean
          description: With false, an image that would need a conversion is refused.
        threshold:
          type: number
          minimum: 0
          maximum: 3e+38
          description: How much the arc must differ from the centre. The default is 10.
        arcLength:
          type: integer
          minimum: 1
          maximum: 16
          description: "How many pixels of the circle must differ. The default is just over half: 9 at radius 3."
        circleRadius:
          type: integer
          minimum: 1
          maximum: 3
          description: The circle has 8, 12 or 16 pixels. The default is 3.
        nonMaxSuppression:
          type: boolean
          description: Keeps only the strongest of neighbours. The default is true.
        border:
          $ref: "#/components/schemas/CornerBorder"
        capacity:
          type: integer
          minimum: 1
          maximum: 2147483647
          description: Of the output. The default is 65536, or one for each pixel.
      required:
        - input
        - output
      additionalProperties: false
      description: Find corners with the FAST detector.
      example:
        input: photo
        output: result
        threshold: 30
    CornerBorder:
      type: string
      enum:
        - ZERO
        - CLAMP
        - REFLECT
        - MIRROR
        - LIMITED
      description: What lies outside the image. The default, `LIMITED`, skips pixels near the edge.
    MedianRequest:
      type: object
      properties:
        input:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
          description: The image to read.
        output:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
          description: The image to write. It is created if it does not exist, and must fit if it does.
        backend:
          $ref: "#/components/schemas/BackendChoice"
        autoConvert:
          type: boolean
          description: With false, an image that would need a conversion is refused.
        size:
          type: integer
          minimum: 1
          maximum: 11
          description: The width and height of a square kernel. The default is 3.
        kernel:
          type: array
          items:
            type: array
            items:
              type: integer
              minimum: 0
              maximum: 1
            maxItems: 11
          maxItems: 11
          description: "In place of `size`: rows of 0 and 1. It is flipped, as in `convolve`."
        border:
          $ref: "#/components/schemas/RankBorder"
      required:
        - input
        - output
      additionalProperties: false
      description: Remove specks with a median filter.
      example:
        input: photo
        output: result
        size: 5
    RankBorder:
      type: string
      enum:
        - ZERO
        - CLAMP
        - REFLECT
        - MIRROR
        - LIMITED
      description: What lies outside the image. `REFLECT` repeats the edge's pixel and `MIRROR` does not. `LIMITED` leaves
        such pixels out. The default is `CLAMP`.
    ErodeRequest:
      type: object
      properties:
        input:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
          description: The image to read.
        output:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
          description: The image to write. It is created if it does not exist, and must fit if it does.
        backend:
          $ref: "#/components/schemas/BackendChoice"
        autoConvert:
          type: boolean
          description: With false, an image that would need a conversion is refused.
        size:
          type: integer
          minimum: 1
          maximum: 11
          description: The width and height of a square kernel. The default is 3.
        kernel:
          type: array
          items:
            type: array
            items:
              type: integer
              minimum: 0
              maximum: 1
            maxItems: 11
          maxItems: 11
          description: "In place of `size`: rows of 0 and 1. It is flipped, as in `convolve`."
        border:
          $ref: "#/components/schemas/RankBorder"
      required:
        - input
        - output
      additionalProperties: false
      description: Shrink an image's bright parts.
      example:
        input: photo
        output: result
        size: 5
    DilateRequest:
      type: object
      properties:
        input:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
          description: The image to read.
        output:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
          description: The image to write. It is created if it does not exist, and must fit if it does.
        backend:
          $ref: "#/components/schemas/BackendChoice"
        autoConvert:
          type: boolean
          description: With false, an image that would need a conversion is refused.
        size:
          type: integer
          minimum: 1
          maximum: 11
          description: The width and height of a square kernel. The default is 3.
        kernel:
          type: array
          items:
            type: array
            items:
              type: integer
              minimum: 0
              maximum: 1
            maxItems: 11
          maxItems: 11
          description: "In place of `size`: rows of 0 and 1. It is flipped, as in `convolve`."
        border:
          $ref: "#/components/schemas/RankBorder"
      required:
        - input
        - output
      additionalProperties: false
      description: Grow an image's bright parts.
      example:
        input: photo
        output: result
        size: 5
    BilateralRequest:
      type: object
      properties:
        input:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
          description: The image to read.
        output:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
          description: The image to write. It is created if it does not exist, and must fit if it does.
        backend:
          $ref: "#/components/schemas/BackendChoice"
        autoConvert:
          type: boolean
          description: With false, an image that would need a conversion is refused.
        size:
          type: integer
          minimum: 1
          maximum: 11
          description: "The kernel's width and height: odd."
        sigmaRange:
          type: number
          minimum: 1e-30
          maximum: 3e+38
          description: How different a neighbour's value may be and still count, as a standard deviation.
        sigmaSpace:
          type: number
          minimum: 0.001
          maximum: 3e+38
          description: The same for its distance, in pixels.
        border:
          $ref: "#/components/schemas/Border"
      required:
        - input
        - output
        - size
        - sigmaRange
        - sigmaSpace
      additionalProperties: false
      description: Blur an image but keep its edges.
      example:
        input: photo
        output: result
        size: 5
        sigmaRange: 30
        sigmaSpace: 1.7
    ConvolveRequest:
      type: object
      properties:
        input:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
          description: The image to read.
        output:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
          description: The image to write. It is created if it does not exist, and must fit if it does.
        backend:
          $ref: "#/components/schemas/BackendChoice"
        autoConvert:
          type: boolean
          description: With false, an image that would need a conversion is refused.
        kernel:
          type: array
          items:
            type: array
            items:
              type: number
              minimum: -3e+38
              maximum: 3e+38
            maxItems: 11
          maxItems: 11
          description: Rows of weights. It is flipped, and not normalised.
        kernelX:
          type: array
          items:
            type: number
            minimum: -3e+38
            maximum: 3e+38
          maxItems: 11
          description: "With `kernelY`, in place of `kernel`: the weights across."
        kernelY:
          type: array
          items:
            type: number
            minimum: -3e+38
            maximum: 3e+38
          maxItems: 11
          description: The weights down.
        format:
          type: string
          enum:
            - U8
            - U8_BL
            - U8_BL16
            - S8
            - U16
            - U32
            - S32
            - S16
            - S16_BL
            - S16_BL16
            - 2S16
            - 2S16_BL
            - 2S16_BL16
            - F32
            - F64
            - 2F32
            - Y8
            - Y8_BL
            - Y8_BL16
            - Y8_ER
            - Y8_ER_BL
            - Y8_ER_BL16
            - Y16
            - Y16_BL
            - Y16_BL16
            - Y16_ER
            - Y16_ER_BL
            - Y16_ER_BL16
            - NV12
            - NV12_BL
            - NV12_BL16
            - NV12_ER
            - NV12_ER_BL
            - NV12_ER_BL16
            - NV24
            - NV24_BL
            - NV24_BL16
            - NV24_ER
            - NV24_ER_BL
            - NV24_ER_BL16
            - UYVY
            - UYVY_BL
            - UYVY_BL16
            - UYVY_ER
            - UYVY_ER_BL
            - UYVY_ER_BL16
            - YUYV
            - YUYV_BL
            - YUYV_BL16
            - YUYV_ER
            - YUYV_ER_BL
            - YUYV_ER_BL16
            - RGB8
            - BGR8
            - RGBA8
            - BGRA8
            - RGB8p
            - BGR8p
            - RGBA8p
            - BGRA8p
          description: Of a grey input's output, such as `F32` for negative results.
        border:
          $ref: "#/components/schemas/Border"
      required:
        - input
        - output
      additionalProperties: false
      description: Convolve an image with a kernel.
      example:
        input: photo
        output: result
        kernel:
          - - 0
            - -1
            - 0
          - - -1
            - 5
            - -1
          - - 0
            - -1
            - 0
    EqualizeRequest:
      type: object
      properties:
        input:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
          description: The image to read. Of a colour one, only the luma changes.
        output:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
          description: The image to write. It is created if it does not exist, and must fit if it does.
        backend:
          $ref: "#/components/schemas/BackendChoice"
        autoConvert:
          type: boolean
          description: With false, an image that would need a conversion is refused.
      required:
        - input
        - output
      additionalProperties: false
      description: Spread an image's brightness over its whole range.
      example:
        input: photo
        output: result
    CannyRequest:
      type: object
      properties:
        input:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
          description: The image to read. Of a colour one, its grey.
        output:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
          description: The image to write. It is created if it does not exist, and must fit if it does.
        backend:
          $ref: "#/components/schemas/BackendChoice"
        autoConvert:
          type: boolean
          description: With false, an image that would need a conversion is refused.
        weak:
          type: number
          minimum: 0
          maximum: 3e+38
          description: A gradient of at least this is an edge if it is chained to a strong one.
        strong:
          type: number
          minimum: 0
          maximum: 3e+38
          description: A gradient above this is an edge. A step of 1 has a gradient of 4 by default.
        norm:
          $ref: "#/components/schemas/GradientNorm"
        gradient:
          $ref: "#/components/schemas/Gradient"
        gradientSize:
          type: integer
          minimum: 3
          maximum: 7
          description: 3, 5 or 7. The default is 3.
        edgeValue:
          type: integer
          minimum: 0
          maximum: 255
          description: The default is 255.
        nonEdgeValue:
          type: integer
          minimum: 0
          maximum: 255
          description: The default is 0.
      required:
        - input
        - output
        - weak
        - strong
      additionalProperties: false
      description: Find edges with Canny's detector.
      example:
        input: photo
        output: result
        weak: 50
        strong: 150
    GradientNorm:
      type: string
      enum:
        - L1
        - L2
      description: How a gradient's two parts make its magnitude. The default is `L2`.
    Gradient:
      type: string
      enum:
        - SOBEL
        - BLUR_PREWITT
      description: How the gradient is found. The default is `SOBEL`.
    StatsRequest:
      type: object
      properties:
        input:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
          description: The image to read.
        mask:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
          description: An image of the same size. Only pixels where it is not 0 count.
        output:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
          description: The array to write. It is created if it does not exist, and must fit if it does.
        backend:
          $ref: "#/components/schemas/BackendChoice"
        autoConvert:
          type: boolean
          description: With false, an image that would need a conversion is refused.
        compute:
          $ref: "#/components/schemas/Statistic"
      required:
        - input
        - output
      additionalProperties: false
      description: Measure the mean and variance of each channel.
      example:
        input: photo
        output: result
    Statistic:
      type: string
      enum:
        - PIXEL_COUNT
        - SUM
        - MEAN
        - VARIANCE
        - COVARIANCE
      description: What to compute. From `MEAN` on, each includes those before it. The default, `COVARIANCE`, gives all.
    MinMaxRequest:
      type: object
      properties:
        input:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
          description: The image to read. Of a colour one, its grey.
        output:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
          description: The array to write. It is created if it does not exist, and must fit if it does.
        backend:
          $ref: "#/components/schemas/BackendChoice"
        autoConvert:
          type: boolean
          description: With false, an image that would need a conversion is refused.
        find:
          $ref: "#/components/schemas/Extreme"
        capacity:
          type: integer
          minimum: 1
          maximum: 2147483647
          description: Of the output. The default is 65536, or one for each pixel.
      required:
        - input
        - output
        - find
      additionalProperties: false
      description: Find the pixels with the lowest or the highest value.
      example:
        input: photo
        output: result
        find: MAX
    Extreme:
      type: string
      enum:
        - MIN
        - MAX
      description: The lowest value, or the highest.
    WarpPerspectiveRequest:
      type: object
      properties:
        input:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
          description: The image to read.
        transform:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
          description: "In place of `matrix`: an array whose first element is the matrix."
        output:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
          description: The image to write. It is created if it does not exist, and must fit if it does.
        backend:
          $ref: "#/components/schemas/BackendChoice"
        autoConvert:
          type: boolean
          description: With false, an image that would need a conversion is refused.
        matrix:
          type: array
          items:
            type: array
            items:
              type: number
              minimum: -3e+38
              maximum: 3e+38
          description: "From the input's pixels to the output's: 3x3, or 2x3 if it is affine."
        inverse:
          type: boolean
          description: With true, the matrix leads from the output to the input.
        width:
          type: integer
          minimum: 1
          maximum: 2147483647
          description: Of the output. The default is the input's.
        height:
          type: integer
          minimum: 1
          maximum: 2147483647
          description: Of the output. The default is the input's.
        interpolation:
          $ref: "#/components/schemas/Interpolation"
        border:
          $ref: "#/components/schemas/WarpBorder"
      required:
        - input
        - output
      additionalProperties: false
      description: Warp an image with a homography.
      example:
        input: photo
        output: result
        matrix:
          - - 0.9
            - 0.1
            - 10
          - - -0.1
            - 0.9
            - 30
          - - 0
            - 0.0002
            - 1
    WarpBorder:
      type: string
      enum:
        - ZERO
      description: What lies outside the image. VPI's perspective warp has only `ZERO`.
    RemapRequest:
      type: object
      properties:
        input:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
          description: The image to read.
        map:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
          description: "A `2F32` image: the x and y at which each output pixel is read."
        output:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
          description: The image to write. It is created if it does not exist, and must fit if it does.
        backend:
          $ref: "#/components/schemas/BackendChoice"
        autoConvert:
          type: boolean
          description: With false, an image that would need a conversion is refused.
        interpolation:
          $ref: "#/components/schemas/Interpolation"
        border:
          $ref: "#/components/schemas/RemapBorder"
      required:
        - input
        - map
        - output
      additionalProperties: false
      description: Move pixels to where a map says.
      example:
        input: photo
        output: result
        map: map
    RemapBorder:
      type: string
      enum:
        - ZERO
        - CLAMP
        - REFLECT
        - MIRROR
      description: What lies outside the image. `REFLECT` repeats the edge's pixel and `MIRROR` does not. The default is `ZERO`.
    UndistortRequest:
      type: object
      properties:
        input:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
          description: The image to read.
        output:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
          description: The image to write. It is created if it does not exist, and must fit if it does.
        backend:
          $ref: "#/components/schemas/BackendChoice"
        autoConvert:
          type: boolean
          description: With false, an image that would need a conversion is refused.
        cameraMatrix:
          type: array
          items:
            type: array
            items:
              type: number
              minimum: -3e+38
              maximum: 3e+38
          description: "As OpenCV's calibration gives it: `[[fx, skew, cx], [0, fy, cy], [0, 0, 1]]`."
        coefficients:
          type: array
          items:
            type: number
            minimum: -3e+38
            maximum: 3e+38
          description: "In OpenCV's order: k1, k2, p1, p2, then k3, then k4, k5, k6. A fisheye has k1 to k4."
        model:
          $ref: "#/components/schemas/LensModel"
        mapping:
          $ref: "#/components/schemas/FisheyeMapping"
        newCameraMatrix:
          type: array
          items:
            type: array
            items:
              type: number
              minimum: -3e+38
              maximum: 3e+38
          description: Of the output, 3x3 or a projection of 3x4. The default is `cameraMatrix`.
        rotation:
          type: array
          items:
            type: array
            items:
              type: number
              minimum: -3e+38
              maximum: 3e+38
          description: 3x3, from the camera to the new one, as OpenCV's `stereoRectify` gives it.
        width:
          type: integer
          minimum: 1
          maximum: 2147483647
          description: Of the output. The default is the input's.
        height:
          type: integer
          minimum: 1
          maximum: 2147483647
          description: Of the output. The default is the input's.
        interpolation:
          $ref: "#/components/schemas/Interpolation"
        border:
          $ref: "#/components/schemas/RemapBorder"
      required:
        - input
        - output
        - cameraMatrix
        - coefficients
      additionalProperties: false
      description: Correct a lens's distortion.
      example:
        input: photo
        output: result
        cameraMatrix:
          - - 600
            - 0
            - 320
          - - 0
            - 600
            - 240
          - - 0
            - 0
            - 1
        coefficients:
          - -0.3
          - 0.1
          - 0
          - 0
          - 0
    LensModel:
      type: string
      enum:
        - POLYNOMIAL
        - FISHEYE
      description: "`POLYNOMIAL`, the default, is that of OpenCV's `calibrateCamera`, and `FISHEYE` of its `fisheye`."
    FisheyeMapping:
      type: string
      enum:
        - EQUIDISTANT
        - EQUISOLID
        - ORTHOGRAPHIC
        - STEREOGRAPHIC
      description: How a fisheye lens turns an angle into a radius. The default, `EQUIDISTANT`, is OpenCV's.
    HarrisCornersRequest:
      type: object
      properties:
        input:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
          description: The image to read. Of a colour one, its grey.
        output:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
          description: The array to write. It is created if it does not exist, and must fit if it does.
        scores:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
          description: Each corner's strength, as `U32`. It is created if it does not exist, and must fit if it does.
        backend:
          $ref: "#/components/schemas/BackendChoice"
        autoConvert:
          type: boolean
          description: With false, an image that would need a conversion is refused.
        threshold:
          type: number
          minimum: 0
          maximum: 3e+38
          description: The least score of a corner. The default is 20.
        sensitivity:
          type: number
          minimum: 0
          maximum: 1
          description: Harris's k. More rejects more that is like an edge, and 0.25 everything. The default is 0.0625.
        minDistance:
          type: number
          minimum: 0
          maximum: 3e+38
          description: Of corners nearer than this, the strongest is kept. 0 keeps every pixel that passes. The default is 8.
        gradientSize:
          type: integer
          minimum: 3
          maximum: 7
          description: "Of Sobel's kernel: 3, 5 or 7. The default is 3."
        blockSize:
          type: integer
          minimum: 3
          maximum: 7
          description: "Of the window over the gradients: 3, 5 or 7. The default is 3."
        capacity:
          type: integer
          minimum: 1
          maximum: 2147483647
          description: The most corners. The default is 65536, or one for each pixel.
      required:
        - input
        - output
      additionalProperties: false
      description: Find corners that are good to track, with Harris's detector.
      example:
        input: photo
        output: result
        capacity: 500
    OpticalFlowRequest:
      type: object
      properties:
        input:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
          description: The new frame. Of a colour one, its grey.
        points:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
          description: Where the points are in the earlier frame. Without `previous`, later runs go on from their own results
            until this array is written again.
        previous:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
          description: The earlier frame. The default is that of the last run with this output; a first run moves nothing.
        guesses:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
          description: Where to start looking for each point, if not where it was.
        output:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
          description: Where each point is in the new frame. It is created if it does not exist, and must fit if it does.
        status:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
          description: "A `U8` for each point: 0 if it is tracked, else it is lost. It is created if it does not exist, and must
            fit if it does."
        backend:
          $ref: "#/components/schemas/BackendChoice"
        autoConvert:
          type: boolean
          description: With false, an image that would need a conversion is refused.
        levels:
          type: integer
          minimum: 1
          maximum: 10
          description: Of the pyramid, each half the size of the one before. The default is 4. A small image gets fewer.
        windowSize:
          type: integer
          minimum: 6
          maximum: 32
          description: The side of the square around a point. The default is 15, or 11 on PVA.
        iterations:
          type: integer
          minimum: 1
          maximum: 32
          description: The most steps on each level. The default is 6.
        epsilon:
          type: number
          minimum: 0
          maximum: 3e+38
          description: An error below this ends a level's search early. The default is 0.
      required:
        - input
        - points
        - output
      additionalProperties: false
      description: Follow points from one frame to the next, with pyramidal Lucas-Kanade.
      example:
        input: photo
        output: result
        points: corners
    OrbRequest:
      type: object
      properties:
        input:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
          description: The image to read. Of a colour one, its grey.
        output:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
          description: "The keypoints. Each is in pixels of its own level: multiply by 2 to the `octave`. It is created if it does
            not exist, and must fit if it does."
        descriptors:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
          description: A `BRIEF_DESCRIPTOR` for each keypoint. It is created if it does not exist, and must fit if it does.
        backend:
          $ref: "#/components/schemas/BackendChoice"
        autoConvert:
          type: boolean
          description: With false, an image that would need a conversion is refused.
        maxFeatures:
          type: integer
          minimum: 1
          maximum: 65536
          description: In all. Each level gets an equal share. The default is 1000.
        levels:
          type: integer
          minimum: 1
          maximum: 10
          description: Of the pyramid, each half the size of the one before. The default is 4. A small image gets fewer.
        threshold:
          type: number
          minimum: 0
          maximum: 3e+38
          description: How much the arc must differ from the centre. The default is 10.
        arcLength:
          type: integer
          minimum: 1
          maximum: 16
          description: "How many pixels of the circle must differ. The default is just over half: 9 at radius 3."
        circleRadius:
          type: integer
          minimum: 1
          maximum: 3
          description: The circle has 8, 12 or 16 pixels. The default is 3.
        nonMaxSuppression:
          type: boolean
          description: Keeps only the strongest of neighbours. The default is true.
        border:
          $ref: "#/components/schemas/CornerBorder"
        score:
          $ref: "#/components/schemas/CornerScore"
        oriented:
          type: boolean
          description: Descriptors turn with their keypoints. False suits pictures that are not rotated. The default is true.
      required:
        - input
        - output
      additionalProperties: false
      description: Find and describe features that can be matched between pictures.
      example:
        input: photo
        output: result
        descriptors: descriptors
        maxFeatures: 500
    CornerScore:
      type: string
      enum:
        - HARRIS
        - FAST
      description: "Which of FAST's corners are kept: the best by Harris's response, which is the default, or with `FAST` the
        first."
    MatchRequest:
      type: object
      properties:
        input:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
          description: The descriptors to look up.
        reference:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
          description: The descriptors to look among.
        output:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
          description: The `MATCHES` of each of `input`. An index of -1 is no match. It is created if it does not exist, and must
            fit if it does.
        backend:
          $ref: "#/components/schemas/BackendChoice"
        autoConvert:
          type: boolean
          description: With false, an image that would need a conversion is refused.
        crossCheck:
          type: boolean
          description: Keeps a match only if each is the other's nearest. The default is false.
        maxMatches:
          type: integer
          minimum: 1
          maximum: 3
          description: How many of the nearest to list for each. The default is 1.
      required:
        - input
        - reference
        - output
      additionalProperties: false
      description: Find each descriptor's nearest among others.
      example:
        input: photo
        output: result
        reference: descriptors
        crossCheck: true
    EstimateTransformRequest:
      type: object
      properties:
        input:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
          description: The points that the transform starts from.
        target:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
          description: "Where it takes them: in the same order, unless there are `matches`."
        matches:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
          description: For each of `input`, its index in `target`. Those with -1 are left out.
        status:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
          description: "From `optical-flow`: points that are not 0 here are left out."
        output:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
          description: One `HOMOGRAPHY_TRANSFORM_2D`, from `input` to `target`. It is created if it does not exist, and must fit
            if it does.
        inliers:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
          description: The `U32` indices in `input` of the points that agree with it. It is created if it does not exist, and must
            fit if it does.
        backend:
          $ref: "#/components/schemas/BackendChoice"
        autoConvert:
          type: boolean
          description: With false, an image that would need a conversion is refused.
        model:
          $ref: "#/components/schemas/TransformModel"
        method:
          $ref: "#/components/schemas/EstimationMethod"
        tolerance:
          type: number
          minimum: 0.001
          maximum: 3e+38
          description: How many pixels an inlier may be off. The default is 3.
        minInliers:
          type: integer
          minimum: 0
          maximum: 2147483647
          description: With fewer it is refused. The default is a quarter of the pairs, and at most 12.
        confidence:
          type: number
          minimum: 0
          maximum: 1
          description: RANSAC stops once it is this sure. The default is 0.95.
        maxIterations:
          type: integer
          minimum: 1
          maximum: 100000
          description: The most samples that RANSAC tries. The default is 2000.
        seed:
          type: integer
          minimum: 0
          maximum: 2147483647
          description: Of RANSAC's random numbers. The default is 0.
        solverIterations:
          type: integer
          minimum: 1
          maximum: 200
          description: The most steps of each fit. The default is 50.
        refinements:
          type: integer
          minimum: 0
          maximum: 100
          description: The most rounds of the final fit. The default is 10.
        minRotation:
          type: number
          minimum: -3e+38
          maximum: 3e+38
          description: In radians, clockwise on the screen. Each bound that is left out is open.
        maxRotation:
          type: number
          minimum: -3e+38
          maximum: 3e+38
          description: Equal bounds fix a value.
        minXScale:
          type: number
          minimum: 0.000001
          maximum: 3e+38
          description: The least scale along x, and for `SIMILARITY` along both axes.
        maxXScale:
          type: number
          minimum: 0.000001
          maximum: 3e+38
          description: The greatest.
        minYScale:
          type: number
          minimum: 0.000001
          maximum: 3e+38
          description: The least scale along y.
        maxYScale:
          type: number
          minimum: 0.000001
          maximum: 3e+38
          description: The greatest.
        minShear:
          type: number
          minimum: -3e+38
          maximum: 3e+38
          description: The least shear of x by y.
        maxShear:
          type: number
          minimum: -3e+38
          maximum: 3e+38
          description: The greatest.
        minXTranslation:
          type: number
          minimum: -3e+38
          maximum: 3e+38
          description: The least x to which the origin may move.
        maxXTranslation:
          type: number
          minimum: -3e+38
          maximum: 3e+38
          description: The greatest.
        minYTranslation:
          type: number
          minimum: -3e+38
          maximum: 3e+38
          description: The least y to which the origin may move.
        maxYTranslation:
          type: number
          minimum: -3e+38
          maximum: 3e+38
          description: The greatest.
      required:
        - input
        - target
        - output
      additionalProperties: false
      description: Find the transform that takes points to their partners.
      example:
        input: photo
        output: result
        target: keypoints
    TransformModel:
      type: string
      enum:
        - HOMOGRAPHY
        - AFFINE
        - SIMILARITY
        - RIGID
        - TRANSLATION
      description: "`HOMOGRAPHY`, the default, has perspective. `SIMILARITY` turns, scales and shifts; `RIGID` turns and shifts."
    EstimationMethod:
      type: string
      enum:
        - REGULAR
        - RANSAC
      description: "`RANSAC`, the default, leaves out the pairs that disagree. `REGULAR` is least squares over all."
    ApriltagsRequest:
      type: object
      properties:
        input:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
          description: The image to read. Of a colour one, its grey.
        output:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
          description: The array to write. It is created if it does not exist, and must fit if it does.
        backend:
          $ref: "#/components/schemas/BackendChoice"
        autoConvert:
          type: boolean
          description: With false, an image that would need a conversion is refused.
        family:
          $ref: "#/components/schemas/TagFamily"
        ids:
          type: array
          items:
            type: integer
            minimum: 0
            maximum: 65535
          description: Only these are reported. Without any, all are.
        maxBitsCorrected:
          type: integer
          minimum: 0
          maximum: 2
          description: How many of a tag's cells may be wrong. The default is 2.
        capacity:
          type: integer
          minimum: 1
          maximum: 2147483647
          description: Of the output. The default is 1024.
      required:
        - input
        - output
      additionalProperties: false
      description: Find AprilTags.
      example:
        input: photo
        output: result
        family: 36H11
    TagFamily:
      type: string
      enum:
        - 16H5
        - 25H9
        - 36H10
        - 36H11
        - CIRCLE21H7
        - CIRCLE49H12
        - CUSTOM48H12
        - STANDARD41H12
        - STANDARD52H13
      description: The default is `36H11`. The embedded library reads that, `25H9` and `16H5`.
      x-enum-varnames:
        - VEC1_6H5
        - VEC2_5H9
        - VEC3_6H10
        - VEC3_6H11
        - CIRCLE21H7
        - CIRCLE49H12
        - CUSTOM48H12
        - STANDARD41H12
        - STANDARD52H13
    TagPosesRequest:
      type: object
      properties:
        input:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
          description: The detections, as `apriltags` gives them.
        output:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
          description: The array to write. It is created if it does not exist, and must fit if it does.
        backend:
          $ref: "#/components/schemas/BackendChoice"
        autoConvert:
          type: boolean
          description: With false, an image that would need a conversion is refused.
        cameraMatrix:
          type: array
          items:
            type: array
            items:
              type: number
              minimum: -3e+38
              maximum: 3e+38
          description: "As OpenCV's calibration gives it: `[[fx, skew, cx], [0, fy, cy], [0, 0, 1]]`."
        tagSize:
          type: number
          minimum: 1e-9
          maximum: 1000000000
          description: The side of the black square, in the poses' unit.
      required:
        - input
        - output
        - cameraMatrix
        - tagSize
      additionalProperties: false
      description: Find where AprilTags are in space.
      example:
        input: photo
        output: result
        cameraMatrix:
          - - 600
            - 0
            - 320
          - - 0
            - 600
            - 240
          - - 0
            - 0
            - 1
        tagSize: 0.16
    StereoRequest:
      type: object
      properties:
        input:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
          description: The left image. Of a colour one, its grey.
        right:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
          description: The right image, of the same size.
        output:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
          description: "`S16`: each left pixel's disparity times 32, or 32767 where it is invalid. It is created if it does not
            exist, and must fit if it does."
        confidence:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
          description: "`U16`: from 0 to 65535 for each pixel. It is created if it does not exist, and must fit if it does."
        backend:
          $ref: "#/components/schemas/BackendChoice"
        autoConvert:
          type: boolean
          description: With false, an image that would need a conversion is refused.
        maxDisparity:
          type: integer
          minimum: 1
          maximum: 256
          description: The search ends just below this. The default is 64.
        minDisparity:
          type: integer
          minimum: 0
          maximum: 255
          description: Where the search starts. The default is 0.
        confidenceThreshold:
          type: integer
          minimum: 0
          maximum: 65535
          description: A pixel with less confidence is invalid. The default is 32767.
        confidenceType:
          $ref: "#/components/schemas/ConfidenceType"
        p1:
          type: integer
          minimum: 1
          maximum: 255
          description: The penalty for a step of one between neighbours. The default is 3.
        p2:
          type: integer
          minimum: 1
          maximum: 255
          description: The penalty for a larger step, at least `p1`. The default is 48.
        uniqueness:
          type: number
          minimum: 0
          maximum: 1
          description: A pixel is invalid unless its best cost is below this part of the next best. By default, no such test.
        includeDiagonals:
          type: boolean
          description: Smooths along eight paths, not four. The default is true.
      required:
        - input
        - right
        - output
      additionalProperties: false
      description: Find the disparities of a rectified stereo pair.
      example:
        input: photo
        output: result
        right: right
        maxDisparity: 64
    ConfidenceType:
      type: string
      enum:
        - ABSOLUTE
        - RELATIVE
      description: "What a disagreement between the two images' disparities is measured against: `maxDisparity` (`ABSOLUTE`,
        the default), or the pixel's own disparity (`RELATIVE`)."
    SubtractBackgroundRequest:
      type: object
      properties:
        input:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
          description: The next frame.
        output:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
          description: "The `U8` mask: 0 for background, 255 for foreground. The model stays with it. It is created if it does not
            exist, and must fit if it does."
        background:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
          description: The scene without what moves, in the input's format. It is created if it does not exist, and must fit if it
            does.
        backend:
          $ref: "#/components/schemas/BackendChoice"
        autoConvert:
          type: boolean
          description: With false, an image that would need a conversion is refused.
        learningRate:
          type: number
          minimum: 0
          maximum: 1
          description: The frame's share in the model. 0 freezes it, and 1 starts it anew. The default is 0.001.
        threshold:
          type: number
          minimum: 0
          maximum: 3e+38
          description: The squared distance from the model, in variances, from which a pixel is foreground. The default is 16.
        detectShadow:
          type: boolean
          description: Tells darkened background from foreground. The default is true.
        shadowValue:
          type: integer
          minimum: 0
          maximum: 255
          description: What a shadow is in the mask. The default is 127.
      required:
        - input
        - output
      additionalProperties: false
      description: Mark what moves before a fixed camera.
      example:
        input: photo
        output: result
        learningRate: 0.01
    DenoiseRequest:
      type: object
      properties:
        input:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
          description: The next frame.
        output:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
          description: The image to write. What is remembered of earlier frames stays with it. It is created if it does not exist,
            and must fit if it does.
        backend:
          $ref: "#/components/schemas/BackendChoice"
        autoConvert:
          type: boolean
          description: With false, an image that would need a conversion is refused.
        strength:
          type: number
          minimum: 0
          maximum: 1
          description: More removes more noise, and more detail. The default is 0.5.
        preset:
          $ref: "#/components/schemas/DenoisePreset"
      required:
        - input
        - output
      additionalProperties: false
      description: Reduce a video's noise with its earlier frames.
      example:
        input: photo
        output: result
        strength: 0.8
    DenoisePreset:
      type: string
      enum:
        - DEFAULT
        - OUTDOOR_LOW_LIGHT
        - OUTDOOR_MEDIUM_LIGHT
        - OUTDOOR_HIGH_LIGHT
        - INDOOR_LOW_LIGHT
        - INDOOR_MEDIUM_LIGHT
        - INDOOR_HIGH_LIGHT
      description: The kind of scene. Those for less light expect more noise.
    PipelineResult:
      type: object
      properties:
        outputs:
          type: array
          items:
            $ref: "#/components/schemas/ObjectInfo"
          description: One for each step.
        backends:
          type: array
          items:
            $ref: "#/components/schemas/Backend"
          description: One for each step.
        conversions:
          type: array
          items:
            $ref: "#/components/schemas/Conversion"
        milliseconds:
          type: number
          format: double
          description: From the first submit to the end of the wait.
        truncatedOutputs:
          type: array
          items:
            type: string
          description: The ids of the lists that filled their capacity.
      required:
        - outputs
        - backends
        - conversions
        - milliseconds
        - truncatedOutputs
      example:
        outputs:
          - id: photo
            kind: image
            width: 640
            height: 480
            format: U8
            colorSpec: null
            byteLength: 307200
            planes:
              - width: 640
                height: 480
                rowBytes: 640
                offset: 0
                pixelType: U8
            view: null
            memory: null
            backends:
              - CPU
            flags: "0x1"
            locks: []
            revision: 2
          - id: corners
            kind: array
            type: KEYPOINT_F32
            size: 212
            capacity: 1000
            strideBytes: 8
            elementBytes: 8
            memory: null
            backends:
              - CPU
            flags: "0x1"
            locks: []
            revision: 2
        backends:
          - CPU
          - CPU
        conversions: []
        milliseconds: 0.9
        truncatedOutputs: []
    PipelineRequest:
      type: object
      properties:
        steps:
          type: array
          items:
            $ref: "#/components/schemas/PipelineStep"
          minItems: 1
      required:
        - steps
      additionalProperties: false
      example:
        steps:
          - op: convert
            input: photo
            output: grey
            format: U8
          - op: fast-corners
            input: grey
            output: corners
    PipelineStep:
      oneOf:
        - $ref: "#/components/schemas/ConvertStep"
        - $ref: "#/components/schemas/RescaleStep"
        - $ref: "#/components/schemas/FlipStep"
        - $ref: "#/components/schemas/GaussianStep"
        - $ref: "#/components/schemas/BoxStep"
        - $ref: "#/components/schemas/HistogramStep"
        - $ref: "#/components/schemas/FastCornersStep"
        - $ref: "#/components/schemas/MedianStep"
        - $ref: "#/components/schemas/ErodeStep"
        - $ref: "#/components/schemas/DilateStep"
        - $ref: "#/components/schemas/BilateralStep"
        - $ref: "#/components/schemas/ConvolveStep"
        - $ref: "#/components/schemas/EqualizeStep"
        - $ref: "#/components/schemas/CannyStep"
        - $ref: "#/components/schemas/StatsStep"
        - $ref: "#/components/schemas/MinMaxStep"
        - $ref: "#/components/schemas/WarpPerspectiveStep"
        - $ref: "#/components/schemas/RemapStep"
        - $ref: "#/components/schemas/UndistortStep"
        - $ref: "#/components/schemas/HarrisCornersStep"
        - $ref: "#/components/schemas/OpticalFlowStep"
        - $ref: "#/components/schemas/OrbStep"
        - $ref: "#/components/schemas/MatchStep"
        - $ref: "#/components/schemas/EstimateTransformStep"
        - $ref: "#/components/schemas/ApriltagsStep"
        - $ref: "#/components/schemas/TagPosesStep"
        - $ref: "#/components/schemas/StereoStep"
        - $ref: "#/components/schemas/SubtractBackgroundStep"
        - $ref: "#/components/schemas/DenoiseStep"
      discriminator:
        propertyName: op
        mapping:
          convert: "#/components/schemas/ConvertStep"
          rescale: "#/components/schemas/RescaleStep"
          flip: "#/components/schemas/FlipStep"
          gaussian: "#/components/schemas/GaussianStep"
          box: "#/components/schemas/BoxStep"
          histogram: "#/components/schemas/HistogramStep"
          fast-corners: "#/components/schemas/FastCornersStep"
          median: "#/components/schemas/MedianStep"
          erode: "#/components/schemas/ErodeStep"
          dilate: "#/components/schemas/DilateStep"
          bilateral: "#/components/schemas/BilateralStep"
          convolve: "#/components/schemas/ConvolveStep"
          equalize: "#/components/schemas/EqualizeStep"
          canny: "#/components/schemas/CannyStep"
          stats: "#/components/schemas/StatsStep"
          min-max: "#/components/schemas/MinMaxStep"
          warp-perspective: "#/components/schemas/WarpPerspectiveStep"
          remap: "#/components/schemas/RemapStep"
          undistort: "#/components/schemas/UndistortStep"
          harris-corners: "#/components/schemas/HarrisCornersStep"
          optical-flow: "#/components/schemas/OpticalFlowStep"
          orb: "#/components/schemas/OrbStep"
          match: "#/components/schemas/MatchStep"
          estimate-transform: "#/components/schemas/EstimateTransformStep"
          apriltags: "#/components/schemas/ApriltagsStep"
          tag-poses: "#/components/schemas/TagPosesStep"
          stereo: "#/components/schemas/StereoStep"
          subtract-background: "#/components/schemas/SubtractBackgroundStep"
          denoise: "#/components/schemas/DenoiseStep"
    ConvertStep:
      type: object
      properties:
        op:
          type: string
          enum:
            - convert
          default: convert
        input:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
          description: The image to read.
        output:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
          description: The image to write. It is created if it does not exist, and must fit if it does.
        backend:
          $ref: "#/components/schemas/BackendChoice"
        autoConvert:
          type: boolean
          description: With false, an image that would need a conversion is refused.
        format:
          $ref: "#/components/schemas/ImageFormat"
        scale:
          type: number
          minimum: -3e+38
          maximum: 3e+38
          description: Each value is multiplied by this. The default is 1.
        offset:
          type: number
          minimum: -3e+38
          maximum: 3e+38
          description: This is then added. The default is 0.
        policy:
          $ref: "#/components/schemas/ConversionPolicy"
      required:
        - input
        - output
        - format
      additionalProperties: false
      description: Convert an image to another format.
    RescaleStep:
      type: object
      properties:
        op:
          type: string
          enum:
            - rescale
          default: rescale
        input:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
          description: The image to read.
        output:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
          description: The image to write. It is created if it does not exist, and must fit if it does.
        backend:
          $ref: "#/components/schemas/BackendChoice"
        autoConvert:
          type: boolean
          description: With false, an image that would need a conversion is refused.
        width:
          type: integer
          minimum: 1
          maximum: 2147483647
          description: Of the output.
        height:
          type: integer
          minimum: 1
          maximum: 2147483647
          description: Of the output.
        interpolation:
          $ref: "#/components/schemas/Interpolation"
        border:
          $ref: "#/components/schemas/Border"
      required:
        - input
        - output
        - width
        - height
      additionalProperties: false
      description: Resize an image.
    FlipStep:
      type: object
      properties:
        op:
          type: string
          enum:
            - flip
          default: flip
        input:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
          description: The image to read.
        output:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
          description: The image to write. It is created if it does not exist, and must fit if it does.
        backend:
          $ref: "#/components/schemas/BackendChoice"
        autoConvert:
          type: boolean
          description: With false, an image that would need a conversion is refused.
        mode:
          $ref: "#/components/schemas/FlipMode"
      required:
        - input
        - output
        - mode
      additionalProperties: false
      description: Mirror an image.
    GaussianStep:
      type: object
      properties:
        op:
          type: string
          enum:
            - gaussian
          default: gaussian
        input:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
          description: The image to read.
        output:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
          description: The image to write. It is created if it does not exist, and must fit if it does.
        backend:
          $ref: "#/components/schemas/BackendChoice"
        autoConvert:
          type: boolean
          description: With false, an image that would need a conversion is refused.
        sigma:
          type: number
          minimum: 0.001
          maximum: 3e+38
          description: The standard deviation, in pixels. Above 2 it needs a `size`.
        size:
          type: integer
          minimum: 1
          maximum: 11
          description: "The kernel's width and height: odd. By default it follows from `sigma`."
        border:
          $ref: "#/components/schemas/Border"
      required:
        - input
        - output
        - sigma
      additionalProperties: false
      description: Blur an image with a Gaussian kernel.
    BoxStep:
      type: object
      properties:
        op:
          type: string
          enum:
            - box
          default: box
        input:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
          description: The image to read.
        output:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
          description: The image to write. It is created if it does not exist, and must fit if it does.
        backend:
          $ref: "#/components/schemas/BackendChoice"
        autoConvert:
          type: boolean
          description: With false, an image that would need a conversion is refused.
        size:
          type: integer
          minimum: 1
          maximum: 11
          description: "The square's width and height: odd."
        border:
          $ref: "#/components/schemas/Border"
      required:
        - input
        - output
        - size
      additionalProperties: false
      description: Blur an image with the mean of a square.
    HistogramStep:
      type: object
      properties:
        op:
          type: string
          enum:
            - histogram
          default: histogram
        input:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
          description: The image to read. Of a colour one, its grey.
        output:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
          description: The array to write. It is created if it does not exist, and must fit if it does.
        backend:
          $ref: "#/components/schemas/BackendChoice"
        autoConvert:
          type: boolean
          description: With false, an image that would need a conversion is refused.
        bins:
          type: integer
          minimum: 1
          maximum: 65536
          description: How many. The default is one for each value.
        start:
          type: number
          minimum: -3e+38
          maximum: 3e+38
          description: The lowest value that is counted. The default is 0.
        end:
          type: number
          minimum: -3e+38
          maximum: 3e+38
          description: Values from here up are left out. The default is 256, or 65536 for `U16`.
      required:
        - input
        - output
      additionalProperties: false
      description: Count an image's values in even bins.
    FastCornersStep:
      type: object
      properties:
        op:
          type: string
          enum:
            - fast-corners
          default: fast-corners
        input:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
          description: The image to read. Of a colour one, its grey.
        output:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
          description: The array to write. It is created if it does not exist, and must fit if it does.
        backend:
          $ref: "#/components/schemas/BackendChoice"
        autoConvert:
          type: boolean
          description: With false, an image that would need a conversion is refused.
        threshold:
          type: number
          minimum: 0
          maximum: 3e+38
          description: How much the arc must differ from the centre. The default is 10.
        arcLength:
          type: integer
          minimum: 1
          maximum: 16
          description: "How many pixels of the circle must differ. The default is just over half: 9 at radius 3."
        circleRadius:
          type: integer
          minimum: 1
          maximum: 3
          description: The circle has 8, 12 or 16 pixels. The default is 3.
        nonMaxSuppression:
          type: boolean
          description: Keeps only the strongest of neighbours. The default is true.
        border:
          $ref: "#/components/schemas/CornerBorder"
        capacity:
          type: integer
          minimum: 1
          maximum: 2147483647
          description: Of the output. The default is 65536, or one for each pixel.
      required:
        - input
        - output
      additionalProperties: false
      description: Find corners with the FAST detector.
    MedianStep:
      type: object
      properties:
        op:
          type: string
          enum:
            - median
          default: median
        input:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
          description: The image to read.
        output:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
          description: The image to write. It is created if it does not exist, and must fit if it does.
        backend:
          $ref: "#/components/schemas/BackendChoice"
        autoConvert:
          type: boolean
          description: With false, an image that would need a conversion is refused.
        size:
          type: integer
          minimum: 1
          maximum: 11
          description: The width and height of a square kernel. The default is 3.
        kernel:
          type: array
          items:
            type: array
            items:
              type: integer
              minimum: 0
              maximum: 1
            maxItems: 11
          maxItems: 11
          description: "In place of `size`: rows of 0 and 1. It is flipped, as in `convolve`."
        border:
          $ref: "#/components/schemas/RankBorder"
      required:
        - input
        - output
      additionalProperties: false
      description: Remove specks with a median filter.
    ErodeStep:
      type: object
      properties:
        op:
          type: string
          enum:
            - erode
          default: erode
        input:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
          description: The image to read.
        output:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
          description: The image to write. It is created if it does not exist, and must fit if it does.
        backend:
          $ref: "#/components/schemas/BackendChoice"
        autoConvert:
          type: boolean
          description: With false, an image that would need a conversion is refused.
        size:
          type: integer
          minimum: 1
          maximum: 11
          description: The width and height of a square kernel. The default is 3.
        kernel:
          type: array
          items:
            type: array
            items:
              type: integer
              minimum: 0
              maximum: 1
            maxItems: 11
          maxItems: 11
          description: "In place of `size`: rows of 0 and 1. It is flipped, as in `convolve`."
        border:
          $ref: "#/components/schemas/RankBorder"
      required:
        - input
        - output
      additionalProperties: false
      description: Shrink an image's bright parts.
    DilateStep:
      type: object
      properties:
        op:
          type: string
          enum:
            - dilate
          default: dilate
        input:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
          description: The image to read.
        output:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
          description: The image to write. It is created if it does not exist, and must fit if it does.
        backend:
          $ref: "#/components/schemas/BackendChoice"
        autoConvert:
          type: boolean
          description: With false, an image that would need a conversion is refused.
        size:
          type: integer
          minimum: 1
          maximum: 11
          description: The width and height of a square kernel. The default is 3.
        kernel:
          type: array
          items:
            type: array
            items:
              type: integer
              minimum: 0
              maximum: 1
            maxItems: 11
          maxItems: 11
          description: "In place of `size`: rows of 0 and 1. It is flipped, as in `convolve`."
        border:
          $ref: "#/components/schemas/RankBorder"
      required:
        - input
        - output
      additionalProperties: false
      description: Grow an image's bright parts.
    BilateralStep:
      type: object
      properties:
        op:
          type: string
          enum:
            - bilateral
          default: bilateral
        input:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
          description: The image to read.
        output:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
          description: The image to write. It is created if it does not exist, and must fit if it does.
        backend:
          $ref: "#/components/schemas/BackendChoice"
        autoConvert:
          type: boolean
          description: With false, an image that would need a conversion is refused.
        size:
          type: integer
          minimum: 1
          maximum: 11
          description: "The kernel's width and height: odd."
        sigmaRange:
          type: number
          minimum: 1e-30
          maximum: 3e+38
          description: How different a neighbour's value may be and still count, as a standard deviation.
        sigmaSpace:
          type: number
          minimum: 0.001
          maximum: 3e+38
          description: The same for its distance, in pixels.
        border:
          $ref: "#/components/schemas/Border"
      required:
        - input
        - output
        - size
        - sigmaRange
        - sigmaSpace
      additionalProperties: false
      description: Blur an image but keep its edges.
    ConvolveStep:
      type: object
      properties:
        op:
          type: string
          enum:
            - convolve
          default: convolve
        input:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
          description: The image to read.
        output:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
          description: The image to write. It is created if it does not exist, and must fit if it does.
        backend:
          $ref: "#/components/schemas/BackendChoice"
        autoConvert:
          type: boolean
          description: With false, an image that would need a conversion is refused.
        kernel:
          type: array
          items:
            type: array
            items:
              type: number
              minimum: -3e+38
              maximum: 3e+38
            maxItems: 11
          maxItems: 11
          description: Rows of weights. It is flipped, and not normalised.
        kernelX:
          type: array
          items:
            type: number
            minimum: -3e+38
            maximum: 3e+38
          maxItems: 11
          description: "With `kernelY`, in place of `kernel`: the weights across."
        kernelY:
          type: array
          items:
            type: number
            minimum: -3e+38
            maximum: 3e+38
          maxItems: 11
          description: The weights down.
        format:
          type: string
          enum:
            - U8
            - U8_BL
            - U8_BL16
            - S8
            - U16
            - U32
            - S32
            - S16
            - S16_BL
            - S16_BL16
            - 2S16
            - 2S16_BL
            - 2S16_BL16
            - F32
            - F64
            - 2F32
            - Y8
            - Y8_BL
            - Y8_BL16
            - Y8_ER
            - Y8_ER_BL
            - Y8_ER_BL16
            - Y16
            - Y16_BL
            - Y16_BL16
            - Y16_ER
            - Y16_ER_BL
            - Y16_ER_BL16
            - NV12
            - NV12_BL
            - NV12_BL16
            - NV12_ER
            - NV12_ER_BL
            - NV12_ER_BL16
            - NV24
            - NV24_BL
            - NV24_BL16
            - NV24_ER
            - NV24_ER_BL
            - NV24_ER_BL16
            - UYVY
            - UYVY_BL
            - UYVY_BL16
            - UYVY_ER
            - UYVY_ER_BL
            - UYVY_ER_BL16
            - YUYV
            - YUYV_BL
            - YUYV_BL16
            - YUYV_ER
            - YUYV_ER_BL
            - YUYV_ER_BL16
            - RGB8
            - BGR8
            - RGBA8
            - BGRA8
            - RGB8p
            - BGR8p
            - RGBA8p
            - BGRA8p
          description: Of a grey input's output, such as `F32` for negative results.
        border:
          $ref: "#/components/schemas/Border"
      required:
        - input
        - output
      additionalProperties: false
      description: Convolve an image with a kernel.
    EqualizeStep:
      type: object
      properties:
        op:
          type: string
          enum:
            - equalize
          default: equalize
        input:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
          description: The image to read. Of a colour one, only the luma changes.
        output:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
          description: The image to write. It is created if it does not exist, and must fit if it does.
        backend:
          $ref: "#/components/schemas/BackendChoice"
        autoConvert:
          type: boolean
          description: With false, an image that would need a conversion is refused.
      required:
        - input
        - output
      additionalProperties: false
      description: Spread an image's brightness over its whole range.
    CannyStep:
      type: object
      properties:
        op:
          type: string
          enum:
            - canny
          default: canny
        input:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
          description: The image to read. Of a colour one, its grey.
        output:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
          description: The image to write. It is created if it does not exist, and must fit if it does.
        backend:
          $ref: "#/components/schemas/BackendChoice"
        autoConvert:
          type: boolean
          description: With false, an image that would need a conversion is refused.
        weak:
          type: number
          minimum: 0
          maximum: 3e+38
          description: A gradient of at least this is an edge if it is chained to a strong one.
        strong:
          type: number
          minimum: 0
          maximum: 3e+38
          description: A gradient above this is an edge. A step of 1 has a gradient of 4 by default.
        norm:
          $ref: "#/components/schemas/GradientNorm"
        gradient:
          $ref: "#/components/schemas/Gradient"
        gradientSize:
          type: integer
          minimum: 3
          maximum: 7
          description: 3, 5 or 7. The default is 3.
        edgeValue:
          type: integer
          minimum: 0
          maximum: 255
          description: The default is 255.
        nonEdgeValue:
          type: integer
          minimum: 0
          maximum: 255
          description: The default is 0.
      required:
        - input
        - output
        - weak
        - strong
      additionalProperties: false
      description: Find edges with Canny's detector.
    StatsStep:
      type: object
      properties:
        op:
          type: string
          enum:
            - stats
          default: stats
        input:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
          description: The image to read.
        mask:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
          description: An image of the same size. Only pixels where it is not 0 count.
        output:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
          description: The array to write. It is created if it does not exist, and must fit if it does.
        backend:
          $ref: "#/components/schemas/BackendChoice"
        autoConvert:
          type: boolean
          description: With false, an image that would need a conversion is refused.
        compute:
          $ref: "#/components/schemas/Statistic"
      required:
        - input
        - output
      additionalProperties: false
      description: Measure the mean and variance of each channel.
    MinMaxStep:
      type: object
      properties:
        op:
          type: string
          enum:
            - min-max
          default: min-max
        input:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
          description: The image to read. Of a colour one, its grey.
        output:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
          description: The array to write. It is created if it does not exist, and must fit if it does.
        backend:
          $ref: "#/components/schemas/BackendChoice"
        autoConvert:
          type: boolean
          description: With false, an image that would need a conversion is refused.
        find:
          $ref: "#/components/schemas/Extreme"
        capacity:
          type: integer
          minimum: 1
          maximum: 2147483647
          description: Of the output. The default is 65536, or one for each pixel.
      required:
        - input
        - output
        - find
      additionalProperties: false
      description: Find the pixels with the lowest or the highest value.
    WarpPerspectiveStep:
      type: object
      properties:
        op:
          type: string
          enum:
            - warp-perspective
          default: warp-perspective
        input:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
          description: The image to read.
        transform:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
          description: "In place of `matrix`: an array whose first element is the matrix."
        output:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
          description: The image to write. It is created if it does not exist, and must fit if it does.
        backend:
          $ref: "#/components/schemas/BackendChoice"
        autoConvert:
          type: boolean
          description: With false, an image that would need a conversion is refused.
        matrix:
          type: array
          items:
            type: array
            items:
              type: number
              minimum: -3e+38
              maximum: 3e+38
          description: "From the input's pixels to the output's: 3x3, or 2x3 if it is affine."
        inverse:
          type: boolean
          description: With true, the matrix leads from the output to the input.
        width:
          type: integer
          minimum: 1
          maximum: 2147483647
          description: Of the output. The default is the input's.
        height:
          type: integer
          minimum: 1
          maximum: 2147483647
          description: Of the output. The default is the input's.
        interpolation:
          $ref: "#/components/schemas/Interpolation"
        border:
          $ref: "#/components/schemas/WarpBorder"
      required:
        - input
        - output
      additionalProperties: false
      description: Warp an image with a homography.
    RemapStep:
      type: object
      properties:
        op:
          type: string
          enum:
            - remap
          default: remap
        input:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
          description: The image to read.
        map:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
          description: "A `2F32` image: the x and y at which each output pixel is read."
        output:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
          description: The image to write. It is created if it does not exist, and must fit if it does.
        backend:
          $ref: "#/components/schemas/BackendChoice"
        autoConvert:
          type: boolean
          description: With false, an image that would need a conversion is refused.
        interpolation:
          $ref: "#/components/schemas/Interpolation"
        border:
          $ref: "#/components/schemas/RemapBorder"
      required:
        - input
        - map
        - output
      additionalProperties: false
      description: Move pixels to where a map says.
    UndistortStep:
      type: object
      properties:
        op:
          type: string
          enum:
            - undistort
          default: undistort
        input:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
          description: The image to read.
        output:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
          description: The image to write. It is created if it does not exist, and must fit if it does.
        backend:
          $ref: "#/components/schemas/BackendChoice"
        autoConvert:
          type: boolean
          description: With false, an image that would need a conversion is refused.
        cameraMatrix:
          type: array
          items:
            type: array
            items:
              type: number
              minimum: -3e+38
              maximum: 3e+38
          description: "As OpenCV's calibration gives it: `[[fx, skew, cx], [0, fy, cy], [0, 0, 1]]`."
        coefficients:
          type: array
          items:
            type: number
            minimum: -3e+38
            maximum: 3e+38
          description: "In OpenCV's order: k1, k2, p1, p2, then k3, then k4, k5, k6. A fisheye has k1 to k4."
        model:
          $ref: "#/components/schemas/LensModel"
        mapping:
          $ref: "#/components/schemas/FisheyeMapping"
        newCameraMatrix:
          type: array
          items:
            type: array
            items:
              type: number
              minimum: -3e+38
              maximum: 3e+38
          description: Of the output, 3x3 or a projection of 3x4. The default is `cameraMatrix`.
        rotation:
          type: array
          items:
            type: array
            items:
              type: number
              minimum: -3e+38
              maximum: 3e+38
          description: 3x3, from the camera to the new one, as OpenCV's `stereoRectify` gives it.
        width:
          type: integer
          minimum: 1
          maximum: 2147483647
          description: Of the output. The default is the input's.
        height:
          type: integer
          minimum: 1
          maximum: 2147483647
          description: Of the output. The default is the input's.
        interpolation:
          $ref: "#/components/schemas/Interpolation"
        border:
          $ref: "#/components/schemas/RemapBorder"
      required:
        - input
        - output
        - cameraMatrix
        - coefficients
      additionalProperties: false
      description: Correct a lens's distortion.
    HarrisCornersStep:
      type: object
      properties:
        op:
          type: string
          enum:
            - harris-corners
          default: harris-corners
        input:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
          description: The image to read. Of a colour one, its grey.
        output:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
          description: The array to write. It is created if it does not exist, and must fit if it does.
        scores:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
          description: Each corner's strength, as `U32`. It is created if it does not exist, and must fit if it does.
        backend:
          $ref: "#/components/schemas/BackendChoice"
        autoConvert:
          type: boolean
          description: With false, an image that would need a conversion is refused.
        threshold:
          type: number
          minimum: 0
          maximum: 3e+38
          description: The least score of a corner. The default is 20.
        sensitivity:
          type: number
          minimum: 0
          maximum: 1
          description: Harris's k. More rejects more that is like an edge, and 0.25 everything. The default is 0.0625.
        minDistance:
          type: number
          minimum: 0
          maximum: 3e+38
          description: Of corners nearer than this, the strongest is kept. 0 keeps every pixel that passes. The default is 8.
        gradientSize:
          type: integer
          minimum: 3
          maximum: 7
          description: "Of Sobel's kernel: 3, 5 or 7. The default is 3."
        blockSize:
          type: integer
          minimum: 3
          maximum: 7
          description: "Of the window over the gradients: 3, 5 or 7. The default is 3."
        capacity:
          type: integer
          minimum: 1
          maximum: 2147483647
          description: The most corners. The default is 65536, or one for each pixel.
      required:
        - input
        - output
      additionalProperties: false
      description: Find corners that are good to track, with Harris's detector.
    OpticalFlowStep:
      type: object
      properties:
        op:
          type: string
          enum:
            - optical-flow
          default: optical-flow
        input:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
          description: The new frame. Of a colour one, its grey.
        points:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
          description: Where the points are in the earlier frame. Without `previous`, later runs go on from their own results
            until this array is written again.
        previous:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
          description: The earlier frame. The default is that of the last run with this output; a first run moves nothing.
        guesses:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
          description: Where to start looking for each point, if not where it was.
        output:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
          description: Where each point is in the new frame. It is created if it does not exist, and must fit if it does.
        status:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
          description: "A `U8` for each point: 0 if it is tracked, else it is lost. It is created if it does not exist, and must
            fit if it does."
        backend:
          $ref: "#/components/schemas/BackendChoice"
        autoConvert:
          type: boolean
          description: With false, an image that would need a conversion is refused.
        levels:
          type: integer
          minimum: 1
          maximum: 10
          description: Of the pyramid, each half the size of the one before. The default is 4. A small image gets fewer.
        windowSize:
          type: integer
          minimum: 6
          maximum: 32
          description: The side of the square around a point. The default is 15, or 11 on PVA.
        iterations:
          type: integer
          minimum: 1
          maximum: 32
          description: The most steps on each level. The default is 6.
        epsilon:
          type: number
          minimum: 0
          maximum: 3e+38
          description: An error below this ends a level's search early. The default is 0.
      required:
        - input
        - points
        - output
      additionalProperties: false
      description: Follow points from one frame to the next, with pyramidal Lucas-Kanade.
    OrbStep:
      type: object
      properties:
        op:
          type: string
          enum:
            - orb
          default: orb
        input:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
          description: The image to read. Of a colour one, its grey.
        output:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
          description: "The keypoints. Each is in pixels of its own level: multiply by 2 to the `octave`. It is created if it does
            not exist, and must fit if it does."
        descriptors:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
          description: A `BRIEF_DESCRIPTOR` for each keypoint. It is created if it does not exist, and must fit if it does.
        backend:
          $ref: "#/components/schemas/BackendChoice"
        autoConvert:
          type: boolean
          description: With false, an image that would need a conversion is refused.
        maxFeatures:
          type: integer
          minimum: 1
          maximum: 65536
          description: In all. Each level gets an equal share. The default is 1000.
        levels:
          type: integer
          minimum: 1
          maximum: 10
          description: Of the pyramid, each half the size of the one before. The default is 4. A small image gets fewer.
        threshold:
          type: number
          minimum: 0
          maximum: 3e+38
          description: How much the arc must differ from the centre. The default is 10.
        arcLength:
          type: integer
          minimum: 1
          maximum: 16
          description: "How many pixels of the circle must differ. The default is just over half: 9 at radius 3."
        circleRadius:
          type: integer
          minimum: 1
          maximum: 3
          description: The circle has 8, 12 or 16 pixels. The default is 3.
        nonMaxSuppression:
          type: boolean
          description: Keeps only the strongest of neighbours. The default is true.
        border:
          $ref: "#/components/schemas/CornerBorder"
        score:
          $ref: "#/components/schemas/CornerScore"
        oriented:
          type: boolean
          description: Descriptors turn with their keypoints. False suits pictures that are not rotated. The default is true.
      required:
        - input
        - output
      additionalProperties: false
      description: Find and describe features that can be matched between pictures.
    MatchStep:
      type: object
      properties:
        op:
          type: string
          enum:
            - match
          default: match
        input:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
          description: The descriptors to look up.
        reference:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
          description: The descriptors to look among.
        output:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
          description: The `MATCHES` of each of `input`. An index of -1 is no match. It is created if it does not exist, and must
            fit if it does.
        backend:
          $ref: "#/components/schemas/BackendChoice"
        autoConvert:
          type: boolean
          description: With false, an image that would need a conversion is refused.
        crossCheck:
          type: boolean
          description: Keeps a match only if each is the other's nearest. The default is false.
        maxMatches:
          type: integer
          minimum: 1
          maximum: 3
          description: How many of the nearest to list for each. The default is 1.
      required:
        - input
        - reference
        - output
      additionalProperties: false
      description: Find each descriptor's nearest among others.
    EstimateTransformStep:
      type: object
      properties:
        op:
          type: string
          enum:
            - estimate-transform
          default: estimate-transform
        input:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
          description: The points that the transform starts from.
        target:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
          description: "Where it takes them: in the same order, unless there are `matches`."
        matches:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
          description: For each of `input`, its index in `target`. Those with -1 are left out.
        status:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
          description: "From `optical-flow`: points that are not 0 here are left out."
        output:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
          description: One `HOMOGRAPHY_TRANSFORM_2D`, from `input` to `target`. It is created if it does not exist, and must fit
            if it does.
        inliers:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
          description: The `U32` indices in `input` of the points that agree with it. It is created if it does not exist, and must
            fit if it does.
        backend:
          $ref: "#/components/schemas/BackendChoice"
        autoConvert:
          type: boolean
          description: With false, an image that would need a conversion is refused.
        model:
          $ref: "#/components/schemas/TransformModel"
        method:
          $ref: "#/components/schemas/EstimationMethod"
        tolerance:
          type: number
          minimum: 0.001
          maximum: 3e+38
          description: How many pixels an inlier may be off. The default is 3.
        minInliers:
          type: integer
          minimum: 0
          maximum: 2147483647
          description: With fewer it is refused. The default is a quarter of the pairs, and at most 12.
        confidence:
          type: number
          minimum: 0
          maximum: 1
          description: RANSAC stops once it is this sure. The default is 0.95.
        maxIterations:
          type: integer
          minimum: 1
          maximum: 100000
          description: The most samples that RANSAC tries. The default is 2000.
        seed:
          type: integer
          minimum: 0
          maximum: 2147483647
          description: Of RANSAC's random numbers. The default is 0.
        solverIterations:
          type: integer
          minimum: 1
          maximum: 200
          description: The most steps of each fit. The default is 50.
        refinements:
          type: integer
          minimum: 0
          maximum: 100
          description: The most rounds of the final fit. The default is 10.
        minRotation:
          type: number
          minimum: -3e+38
          maximum: 3e+38
          description: In radians, clockwise on the screen. Each bound that is left out is open.
        maxRotation:
          type: number
          minimum: -3e+38
          maximum: 3e+38
          description: Equal bounds fix a value.
        minXScale:
          type: number
          minimum: 0.000001
          maximum: 3e+38
          description: The least scale along x, and for `SIMILARITY` along both axes.
        maxXScale:
          type: number
          minimum: 0.000001
          maximum: 3e+38
          description: The greatest.
        minYScale:
          type: number
          minimum: 0.000001
          maximum: 3e+38
          description: The least scale along y.
        maxYScale:
          type: number
          minimum: 0.000001
          maximum: 3e+38
          description: The greatest.
        minShear:
          type: number
          minimum: -3e+38
          maximum: 3e+38
          description: The least shear of x by y.
        maxShear:
          type: number
          minimum: -3e+38
          maximum: 3e+38
          description: The greatest.
        minXTranslation:
          type: number
          minimum: -3e+38
          maximum: 3e+38
          description: The least x to which the origin may move.
        maxXTranslation:
          type: number
          minimum: -3e+38
          maximum: 3e+38
          description: The greatest.
        minYTranslation:
          type: number
          minimum: -3e+38
          maximum: 3e+38
          description: The least y to which the origin may move.
        maxYTranslation:
          type: number
          minimum: -3e+38
          maximum: 3e+38
          description: The greatest.
      required:
        - input
        - target
        - output
      additionalProperties: false
      description: Find the transform that takes points to their partners.
    ApriltagsStep:
      type: object
      properties:
        op:
          type: string
          enum:
            - apriltags
          default: apriltags
        input:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
          description: The image to read. Of a colour one, its grey.
        output:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
          description: The array to write. It is created if it does not exist, and must fit if it does.
        backend:
          $ref: "#/components/schemas/BackendChoice"
        autoConvert:
          type: boolean
          description: With false, an image that would need a conversion is refused.
        family:
          $ref: "#/components/schemas/TagFamily"
        ids:
          type: array
          items:
            type: integer
            minimum: 0
            maximum: 65535
          description: Only these are reported. Without any, all are.
        maxBitsCorrected:
          type: integer
          minimum: 0
          maximum: 2
          description: How many of a tag's cells may be wrong. The default is 2.
        capacity:
          type: integer
          minimum: 1
          maximum: 2147483647
          description: Of the output. The default is 1024.
      required:
        - input
        - output
      additionalProperties: false
      description: Find AprilTags.
    TagPosesStep:
      type: object
      properties:
        op:
          type: string
          enum:
            - tag-poses
          default: tag-poses
        input:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
          description: The detections, as `apriltags` gives them.
        output:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
          description: The array to write. It is created if it does not exist, and must fit if it does.
        backend:
          $ref: "#/components/schemas/BackendChoice"
        autoConvert:
          type: boolean
          description: With false, an image that would need a conversion is refused.
        cameraMatrix:
          type: array
          items:
            type: array
            items:
              type: number
              minimum: -3e+38
              maximum: 3e+38
          description: "As OpenCV's calibration gives it: `[[fx, skew, cx], [0, fy, cy], [0, 0, 1]]`."
        tagSize:
          type: number
          minimum: 1e-9
          maximum: 1000000000
          description: The side of the black square, in the poses' unit.
      required:
        - input
        - output
        - cameraMatrix
        - tagSize
      additionalProperties: false
      description: Find where AprilTags are in space.
    StereoStep:
      type: object
      properties:
        op:
          type: string
          enum:
            - stereo
          default: stereo
        input:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
          description: The left image. Of a colour one, its grey.
        right:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
          description: The right image, of the same size.
        output:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
          description: "`S16`: each left pixel's disparity times 32, or 32767 where it is invalid. It is created if it does not
            exist, and must fit if it does."
        confidence:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
          description: "`U16`: from 0 to 65535 for each pixel. It is created if it does not exist, and must fit if it does."
        backend:
          $ref: "#/components/schemas/BackendChoice"
        autoConvert:
          type: boolean
          description: With false, an image that would need a conversion is refused.
        maxDisparity:
          type: integer
          minimum: 1
          maximum: 256
          description: The search ends just below this. The default is 64.
        minDisparity:
          type: integer
          minimum: 0
          maximum: 255
          description: Where the search starts. The default is 0.
        confidenceThreshold:
          type: integer
          minimum: 0
          maximum: 65535
          description: A pixel with less confidence is invalid. The default is 32767.
        confidenceType:
          $ref: "#/components/schemas/ConfidenceType"
        p1:
          type: integer
          minimum: 1
          maximum: 255
          description: The penalty for a step of one between neighbours. The default is 3.
        p2:
          type: integer
          minimum: 1
          maximum: 255
          description: The penalty for a larger step, at least `p1`. The default is 48.
        uniqueness:
          type: number
          minimum: 0
          maximum: 1
          description: A pixel is invalid unless its best cost is below this part of the next best. By default, no such test.
        includeDiagonals:
          type: boolean
          description: Smooths along eight paths, not four. The default is true.
      required:
        - input
        - right
        - output
      additionalProperties: false
      description: Find the disparities of a rectified stereo pair.
    SubtractBackgroundStep:
      type: object
      properties:
        op:
          type: string
          enum:
            - subtract-background
          default: subtract-background
        input:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
          description: The next frame.
        output:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
          description: "The `U8` mask: 0 for background, 255 for foreground. The model stays with it. It is created if it does not
            exist, and must fit if it does."
        background:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
          description: The scene without what moves, in the input's format. It is created if it does not exist, and must fit if it
            does.
        backend:
          $ref: "#/components/schemas/BackendChoice"
        autoConvert:
          type: boolean
          description: With false, an image that would need a conversion is refused.
        learningRate:
          type: number
          minimum: 0
          maximum: 1
          description: The frame's share in the model. 0 freezes it, and 1 starts it anew. The default is 0.001.
        threshold:
          type: number
          minimum: 0
          maximum: 3e+38
          description: The squared distance from the model, in variances, from which a pixel is foreground. The default is 16.
        detectShadow:
          type: boolean
          description: Tells darkened background from foreground. The default is true.
        shadowValue:
          type: integer
          minimum: 0
          maximum: 255
          description: What a shadow is in the mask. The default is 127.
      required:
        - input
        - output
      additionalProperties: false
      description: Mark what moves before a fixed camera.
    DenoiseStep:
      type: object
      properties:
        op:
          type: string
          enum:
            - denoise
          default: denoise
        input:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
          description: The next frame.
        output:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
          description: The image to write. What is remembered of earlier frames stays with it. It is created if it does not exist,
            and must fit if it does.
        backend:
          $ref: "#/components/schemas/BackendChoice"
        autoConvert:
          type: boolean
          description: With false, an image that would need a conversion is refused.
        strength:
          type: number
          minimum: 0
          maximum: 1
          description: More removes more noise, and more detail. The default is 0.5.
        preset:
          $ref: "#/components/schemas/DenoisePreset"
      required:
        - input
        - output
      additionalProperties: false
      description: Reduce a video's noise with its earlier frames.
    StoredPipelineList:
      type: object
      properties:
        items:
          type: array
          items:
            $ref: "#/components/schemas/StoredPipelineInfo"
      required:
        - items
      example:
        items:
          - id: corners
            steps:
              - op: rescale
                input: camera
                output: small
                width: 960
                height: 540
              - op: fast-corners
                input: small
                output: corners
            input: camera
            live: true
            runs: 1800
            skipped: 2
            failed: 0
            lastError: null
            fps: 30
            milliseconds: 2.4
    StoredPipelineInfo:
      type: object
      properties:
        id:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
        steps:
          type: array
          items:
            $ref: "#/components/schemas/PipelineStep"
        input:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
        live:
          type: boolean
        runs:
          type: integer
          minimum: 0
          maximum: 9007199254740991
          format: int64
          description: How many runs have succeeded.
        skipped:
          type: integer
          minimum: 0
          maximum: 9007199254740991
          format: int64
          description: How many frames a live pipeline has left out because it was behind.
        failed:
          type: integer
          minimum: 0
          maximum: 9007199254740991
          format: int64
          description: How many runs have failed.
        lastError:
          type: string
          nullable: true
          description: Why the last of those failed.
        fps:
          type: number
          format: double
          description: Runs a second, over the last two seconds.
        milliseconds:
          type: number
          format: double
          description: How long the steps took in the last run.
      required:
        - id
        - steps
        - input
        - live
        - runs
        - skipped
        - failed
        - lastError
        - fps
        - milliseconds
      description: Steps that are kept under an id, and how their runs have gone.
      example:
        id: corners
        steps:
          - op: rescale
            input: camera
            output: small
            width: 960
            height: 540
          - op: fast-corners
            input: small
            output: corners
        input: camera
        live: true
        runs: 1800
        skipped: 2
        failed: 0
        lastError: null
        fps: 30
        milliseconds: 2.4
    StoredPipelineRequest:
      type: object
      properties:
        steps:
          type: array
          items:
            $ref: "#/components/schemas/PipelineStep"
          minItems: 1
        input:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
          description: The image that takes each picture. By default it is the first that a step reads.
        live:
          type: boolean
          description: Run whenever `input` changes.
      required:
        - steps
      additionalProperties: false
      example:
        live: true
        steps:
          - op: rescale
            input: camera
            output: small
            width: 960
            height: 540
          - op: fast-corners
            input: small
            output: corners
    FrameResult:
      type: object
      properties:
        frame:
          type: integer
          minimum: 0
          maximum: 9007199254740991
          format: int64
          description: Its number, from 0.
        data:
          $ref: "#/components/schemas/ArrayElements"
        error:
          $ref: "#/components/schemas/FrameError"
      required:
        - frame
      description: One line of a recording's results.
      example:
        frame: 0
        data:
          - x: 12
            "y": 34
    FrameError:
      type: object
      properties:
        code:
          type: string
        detail:
          type: string
      required:
        - code
        - detail
      description: Why a frame has no `data`, as in a Problem.
    FeedResult:
      type: object
      properties:
        frames:
          type: integer
          minimum: 0
          maximum: 9007199254740991
          format: int64
          description: How many were written.
        badFrames:
          type: integer
          minimum: 0
          maximum: 9007199254740991
          format: int64
          description: How many could not be decoded, and were left out.
        trailingBytes:
          type: integer
          minimum: 0
          maximum: 9007199254740991
          format: int64
          description: What followed the last whole frame. It was not written.
      required:
        - frames
        - badFrames
        - trailingBytes
      example:
        frames: 300
        badFrames: 0
        trailingBytes: 0
    FrameEncoding:
      type: string
      enum:
        - jpeg
        - raw
      description: MJPEG, which is the default, or bare frames.
    Ticket:
      type: object
      properties:
        ticket:
          type: string
          description: A secret, for `?ticket=`.
        expiresAt:
          type: string
          format: date-time
          description: No request is let in after this. A stream that is open goes on.
      required:
        - ticket
        - expiresAt
      example:
        ticket: 9b1f6c0e7a52d4389e07c5d1a3f4e2166f1c0b7e52a94d38
        expiresAt: "2026-01-01T12:10:00.000Z"
    TicketRequest:
      type: object
      properties:
        ttlSeconds:
          type: number
          minimum: 0
          exclusiveMinimum: true
          maximum: 1209600
          format: double
          description: By default an hour.
      additionalProperties: false
      example:
        ttlSeconds: 600
    LockInfo:
      type: object
      properties:
        id:
          type: string
          description: A secret. Send it as `VPI-Lock`.
        mode:
          $ref: "#/components/schemas/LockMode"
        expiresAt:
          type: string
          format: date-time
      required:
        - id
        - mode
        - expiresAt
      example:
        id: 6f1c0b7e52a94d38b1e07c5d9a3f4e21
        mode: WRITE
        expiresAt: "2026-01-01T12:00:30.000Z"
    LockRequest:
      type: object
      properties:
        mode:
          $ref: "#/components/schemas/LockMode"
        ttlSeconds:
          type: number
          minimum: 0
          exclusiveMinimum: true
          maximum: 1209600
          format: double
          description: From now until it expires. The default is 30.
      required:
        - mode
      additionalProperties: false
      example:
        mode: WRITE
        ttlSeconds: 30
    LockRenewal:
      type: object
      properties:
        ttlSeconds:
          type: number
          minimum: 0
          exclusiveMinimum: true
          maximum: 1209600
          format: double
          description: From now until it expires. The default is 30.
      additionalProperties: false
      example:
        ttlSeconds: 30
    RegionList:
      type: object
      properties:
        items:
          type: array
          items:
            $ref: "#/components/schemas/RegionInfo"
        next:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
          description: The `after` of the next page. Absent from the last.
      required:
        - items
      example:
        items:
          - id: frames
            bytes: 6220800
            path: /dev/shm/vpi-rest-3f9a0c1b7d2e4a65/camera@frames
    RegionInfo:
      type: object
      properties:
        id:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
        bytes:
          type: integer
          minimum: 0
          maximum: 9007199254740991
          format: int64
        path:
          type: string
          description: The file that a process on the device can `mmap`.
      required:
        - id
        - bytes
        - path
      description: A file of shared memory.
      example:
        id: frames
        bytes: 6220800
        path: /dev/shm/vpi-rest-3f9a0c1b7d2e4a65/camera@frames
    RegionRequest:
      type: object
      properties:
        id:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
          description: By default the service chooses one.
        bytes:
          type: integer
          minimum: 1
          maximum: 9007199254740991
          format: int64
      required:
        - bytes
      additionalProperties: false
      example:
        id: frames
        bytes: 6220800
    FormatList:
      type: object
      properties:
        items:
          type: array
          items:
            $ref: "#/components/schemas/FormatInfo"
      required:
        - items
      example:
        items:
          - name: U8
            value: "0x20000027ffff1001"
            dataType: UNSIGNED
            memLayout: PITCH_LINEAR
            colorModel: UNDEFINED
            colorSpec: null
            subsampling: "444"
            swizzle: X000
            planes:
              - packing: X8
                bitsPerPixel: 8
                bitsPerComponent:
                  - 8
                  - 0
                  - 0
                  - 0
                channelCount: 1
                pixelType: U8
    FormatInfo:
      type: object
      properties:
        name:
          $ref: "#/components/schemas/ImageFormat"
        value:
          type: string
          pattern: ^0x[0-9a-f]{1,16}$
        dataType:
          $ref: "#/components/schemas/DataType"
        memLayout:
          $ref: "#/components/schemas/MemLayout"
        colorModel:
          $ref: "#/components/schemas/ColorModel"
        colorSpec:
          type: string
          nullable: true
          description: A `ColorSpec`, or null for a format without colour.
        subsampling:
          type: string
          description: One of 411, 420, 422, 444, 422R, 411R.
        swizzle:
          type: string
        planes:
          type: array
          items:
            $ref: "#/components/schemas/FormatPlane"
        byteLength:
          type: integer
          minimum: 0
          maximum: 9007199254740991
          format: int64
          description: Of the raw form, if a size was given.
      required:
        - name
        - value
        - dataType
        - memLayout
        - colorModel
        - colorSpec
        - subsampling
        - swizzle
        - planes
      example:
        name: U8
        value: "0x20000027ffff1001"
        dataType: UNSIGNED
        memLayout: PITCH_LINEAR
        colorModel: UNDEFINED
        colorSpec: null
        subsampling: "444"
        swizzle: X000
        planes:
          - packing: X8
            bitsPerPixel: 8
            bitsPerComponent:
              - 8
              - 0
              - 0
              - 0
            channelCount: 1
            pixelType: U8
    DataType:
      type: string
      enum:
        - UNSIGNED
        - SIGNED
        - FLOAT
        - FLOATISP
    MemLayout:
      type: string
      enum:
        - PITCH_LINEAR
        - BLOCK1_LINEAR
        - BLOCK2_LINEAR
        - BLOCK4_LINEAR
        - BLOCK8_LINEAR
        - BLOCK16_LINEAR
        - BLOCK32_LINEAR
    ColorModel:
      type: string
      enum:
        - UNDEFINED
        - YCbCr
        - RGB
        - RAW
        - XYZ
    FormatPlane:
      type: object
      properties:
        packing:
          type: string
        bitsPerPixel:
          type: integer
          minimum: 0
          maximum: 2147483647
        bitsPerComponent:
          type: array
          items:
            type: integer
            minimum: 0
            maximum: 2147483647
        channelCount:
          type: integer
          minimum: 0
          maximum: 2147483647
        pixelType:
          $ref: "#/components/schemas/PixelType"
        width:
          type: integer
          minimum: 1
          maximum: 2147483647
        height:
          type: integer
          minimum: 1
          maximum: 2147483647
        rowBytes:
          type: integer
          minimum: 1
          maximum: 2147483647
        offset:
          type: integer
          minimum: 0
          maximum: 9007199254740991
          format: int64
          description: Where the plane starts in the raw form.
      required:
        - packing
        - bitsPerPixel
        - bitsPerComponent
        - channelCount
        - pixelType
    ArrayTypeList:
      type: object
      properties:
        items:
          type: array
          items:
            $ref: "#/components/schemas/ArrayTypeInfo"
      required:
        - items
      example:
        items:
          - name: KEYPOINT_F32
            elementBytes: 8
            fields:
              - name: x
                type: f32
                offset: 0
                shape: []
              - name: "y"
                type: f32
                offset: 4
                shape: []
    ArrayTypeInfo:
      type: object
      properties:
        name:
          $ref: "#/components/schemas/ArrayType"
        elementBytes:
          type: integer
          minimum: 0
          maximum: 2147483647
        fields:
          type: array
          items:
            $ref: "#/components/schemas/StructField"
          description: Empty if the elements are numbers.
      required:
        - name
        - elementBytes
        - fields
      example:
        name: KEYPOINT_F32
        elementBytes: 8
        fields:
          - name: x
            type: f32
            offset: 0
            shape: []
          - name: "y"
            type: f32
            offset: 4
            shape: []
    StructField:
      type: object
      properties:
        name:
          type: string
        type:
          type: string
          description: A number's type, such as `f32`, or the name of a struct.
        offset:
          type: integer
          minimum: 0
          maximum: 2147483647
        shape:
          type: array
          items:
            type: integer
            minimum: 0
            maximum: 2147483647
          description: The dimensions of a C array. Empty for a single value.
      required:
        - name
        - type
        - offset
        - shape
    PackingList:
      type: object
      properties:
        items:
          type: array
          items:
            $ref: "#/components/schemas/PackingInfo"
      required:
        - items
      example:
        items:
          - name: X8_Y8_Z8
            value: 160
            bitsPerPixel: 24
            componentCount: 3
            bitsPerComponent:
              - 8
              - 8
              - 8
              - 0
            swizzle: XYZ0
            endianness: HOST
    PackingInfo:
      type: object
      properties:
        name:
          type: string
        value:
          type: integer
          minimum: 0
          maximum: 2147483647
        bitsPerPixel:
          type: integer
          minimum: 0
          maximum: 2147483647
        componentCount:
          type: integer
          minimum: 0
          maximum: 2147483647
        bitsPerComponent:
          type: array
          items:
            type: integer
            minimum: 0
            maximum: 2147483647
        swizzle:
          type: string
        endianness:
          $ref: "#/components/schemas/Endianness"
      required:
        - name
        - value
        - bitsPerPixel
        - componentCount
        - bitsPerComponent
        - swizzle
        - endianness
      example:
        name: X8_Y8_Z8
        value: 160
        bitsPerPixel: 24
        componentCount: 3
        bitsPerComponent:
          - 8
          - 8
          - 8
          - 0
        swizzle: XYZ0
        endianness: HOST
    Endianness:
      type: string
      enum:
        - HOST
        - BIG
      description: The byte order of a packing. The default is `HOST`.
    PackingRequest:
      type: object
      properties:
        bits:
          type: array
          items:
            type: integer
            minimum: 0
            maximum: 256
          minItems: 1
          maxItems: 4
          description: Of each component.
        swizzle:
          type: string
          pattern: ^[XYZW01]{4}$
          description: Four of `XYZW01`. By default any order will do.
        endianness:
          $ref: "#/components/schemas/Endianness"
      required:
        - bits
      additionalProperties: false
      example:
        bits:
          - 8
          - 8
          - 8
    SwizzleList:
      type: object
      properties:
        items:
          type: array
          items:
            $ref: "#/components/schemas/SwizzleInfo"
      required:
        - items
      example:
        items:
          - name: ZYX1
            value: 2643
            channels:
              - Z
              - "Y"
              - X
              - "1"
            channelCount: 3
    SwizzleInfo:
      type: object
      properties:
        name:
          type: string
        value:
          type: integer
          minimum: 0
          maximum: 2147483647
        channels:
          type: array
          items:
            type: string
        channelCount:
          type: integer
          minimum: 0
          maximum: 2147483647
      required:
        - name
        - value
        - channels
        - channelCount
      example:
        name: ZYX1
        value: 2643
        channels:
          - Z
          - "Y"
          - X
          - "1"
        channelCount: 3
  parameters: {}
paths:
  /healthz:
    get:
      operationId: getHealth
      tags:
        - Service
      summary: Check that the service is up
      security: []
      responses:
        "200":
          description: It serves.
          content:
            application/json:
              example:
                status: ok
              schema:
                $ref: "#/components/schemas/Health"
        "403":
          $ref: "#/components/responses/Forbidden"
        "500":
          $ref: "#/components/responses/InternalError"
        "503":
          $ref: "#/components/responses/Unavailable"
  /v1/system:
    get:
      operationId: getSystem
      tags:
        - Service
      summary: Describe the library, the limits and what is in use
      responses:
        "200":
          description: The state of the service.
          content:
            application/json:
              example:
                version: 0.1.0
                library:
                  kind: embedded
                  path: /home/jetson/.cache/vpi-rest/libvpi-embedded.so
                  version: 3.2.4
                backends:
                  - CPU
                features:
                  - views
                  - wrappers
                  - convert
                limits:
                  maxMemory: 4294967296
                  maxContexts: 256
                  maxObjects: 65536
                  maxRegions: 512
                  maxLocks: 4096
                  maxFeeds: 64
                  maxReaders: 512
                  maxPipelines: 256
                  maxTickets: 4096
                  maxBody: 268435456
                  maxJson: 8388608
                  maxJsonDepth: 32
                  maxPixels: 134217728
                  maxSide: 65536
                  maxPipelineSteps: 64
                  maxInFlight: 536870912
                  transferTimeout: 30
                usage:
                  contexts: 0
                  images: 1
                  arrays: 0
                  regions: 0
                  locks: 0
                  feeds: 0
                  readers: 0
                  pipelines: 0
                  tickets: 0
                  bytes: 983040
                transfers:
                  bytes: 0
                  pooledBytes: 0
              schema:
                $ref: "#/components/schemas/SystemInfo"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
        "422":
          $ref: "#/components/responses/Unprocessable"
        "500":
          $ref: "#/components/responses/InternalError"
        "503":
          $ref: "#/components/responses/Unavailable"
  /metrics:
    get:
      operationId: getMetrics
      tags:
        - Service
      summary: Read the Prometheus metrics
      responses:
        "200":
          description: The metrics, in Prometheus' text format.
          content:
            text/plain:
              example: vpi_rest_objects{kind="image"} 1
              schema:
                type: string
                example: vpi_rest_objects{kind="image"} 1
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
        "422":
          $ref: "#/components/responses/Unprocessable"
        "500":
          $ref: "#/components/responses/InternalError"
        "503":
          $ref: "#/components/responses/Unavailable"
  /v1/contexts:
    get:
      operationId: listContexts
      tags:
        - Contexts
      summary: List the contexts
      parameters:
        - schema:
            type: integer
            minimum: 1
            maximum: 2147483647
            description: At most so many. By default the list is whole.
          required: false
          description: At most so many. By default the list is whole.
          name: limit
          in: query
        - schema:
            type: string
            pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
            description: Start after the item with this id, such as the `next` of the page before.
          required: false
          description: Start after the item with this id, such as the `next` of the page before.
          name: after
          in: query
      responses:
        "200":
          description: All contexts, `global` first.
          content:
            application/json:
              example:
                items:
                  - id: camera
                    backends:
                      - CPU
                    flags: "0x1"
                    maxThreads: null
                    cudaDevice: null
                    ttlSeconds: 600
                    usage:
                      images: 1
                      arrays: 0
                      regions: 0
                      locks: 0
                      feeds: 0
                      readers: 0
                      pipelines: 0
                      tickets: 0
                      bytes: 983040
              schema:
                $ref: "#/components/schemas/ContextList"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
        "413":
          $ref: "#/components/responses/ContentTooLarge"
        "422":
          $ref: "#/components/responses/Unprocessable"
        "500":
          $ref: "#/components/responses/InternalError"
        "503":
          $ref: "#/components/responses/Unavailable"
    post:
      operationId: createContext
      tags:
        - Contexts
      summary: Create a context
      requestBody:
        required: false
        content:
          application/json:
            example:
              id: camera
              ttlSeconds: 600
            schema:
              $ref: "#/components/schemas/ContextRequest"
      responses:
        "201":
          description: The new context.
          headers:
            Location:
              schema:
                type: string
                description: The path of the new resource.
              required: true
              description: The path of the new resource.
          content:
            application/json:
              example:
                id: camera
                backends:
                  - CPU
                flags: "0x1"
                maxThreads: null
                cudaDevice: null
                ttlSeconds: 600
                usage:
                  images: 1
                  arrays: 0
                  regions: 0
                  locks: 0
                  feeds: 0
                  readers: 0
                  pipelines: 0
                  tickets: 0
                  bytes: 983040
              schema:
                $ref: "#/components/schemas/ContextInfo"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
        "408":
          $ref: "#/components/responses/RequestTimeout"
        "409":
          $ref: "#/components/responses/Conflict"
        "413":
          $ref: "#/components/responses/ContentTooLarge"
        "415":
          $ref: "#/components/responses/UnsupportedMediaType"
        "422":
          $ref: "#/components/responses/Unprocessable"
        "500":
          $ref: "#/components/responses/InternalError"
        "501":
          $ref: "#/components/responses/NotImplemented"
        "503":
          $ref: "#/components/responses/Unavailable"
        "507":
          $ref: "#/components/responses/InsufficientStorage"
  /v1/contexts/{context}:
    get:
      operationId: getContext
      tags:
        - Contexts
      summary: Describe a context
      parameters:
        - schema:
            type: string
            pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
            description: The context's id.
            example: global
          required: true
          description: The context's id.
          name: context
          in: path
      responses:
        "200":
          description: The context.
          content:
            application/json:
              example:
                id: camera
                backends:
                  - CPU
                flags: "0x1"
                maxThreads: null
                cudaDevice: null
                ttlSeconds: 600
                usage:
                  images: 1
                  arrays: 0
                  regions: 0
                  locks: 0
                  feeds: 0
                  readers: 0
                  pipelines: 0
                  tickets: 0
                  bytes: 983040
              schema:
                $ref: "#/components/schemas/ContextInfo"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
        "404":
          $ref: "#/components/responses/NotFound"
        "422":
          $ref: "#/components/responses/Unprocessable"
        "500":
          $ref: "#/components/responses/InternalError"
        "503":
          $ref: "#/components/responses/Unavailable"
    put:
      operationId: putContext
      tags:
        - Contexts
      summary: Create a context under the id in the path
      description: It is safe to repeat, and a proxy can route it by the path. A context that exists with other settings gives 409.
      parameters:
        - schema:
            type: string
            pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
            description: The context's id.
            example: global
          required: true
          description: The context's id.
          name: context
          in: path
      requestBody:
        required: false
        content:
          application/json:
            example:
              ttlSeconds: 600
            schema:
              $ref: "#/components/schemas/ContextSettings"
      responses:
        "200":
          description: It already exists, with these settings.
          content:
            application/json:
              example:
                id: camera
                backends:
                  - CPU
                flags: "0x1"
                maxThreads: null
                cudaDevice: null
                ttlSeconds: 600
                usage:
                  images: 1
                  arrays: 0
                  regions: 0
                  locks: 0
                  feeds: 0
                  readers: 0
                  pipelines: 0
                  tickets: 0
                  bytes: 983040
              schema:
                $ref: "#/components/schemas/ContextInfo"
        "201":
          description: The new context.
          headers:
            Location:
              schema:
                type: string
                description: The path of the new resource.
              required: true
              description: The path of the new resource.
          content:
            application/json:
              example:
                id: camera
                backends:
                  - CPU
                flags: "0x1"
                maxThreads: null
                cudaDevice: null
                ttlSeconds: 600
                usage:
                  images: 1
                  arrays: 0
                  regions: 0
                  locks: 0
                  feeds: 0
                  readers: 0
                  pipelines: 0
                  tickets: 0
                  bytes: 983040
              schema:
                $ref: "#/components/schemas/ContextInfo"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
        "404":
          $ref: "#/components/responses/NotFound"
        "408":
          $ref: "#/components/responses/RequestTimeout"
        "409":
          $ref: "#/components/responses/Conflict"
        "413":
          $ref: "#/components/responses/ContentTooLarge"
        "415":
          $ref: "#/components/responses/UnsupportedMediaType"
        "422":
          $ref: "#/components/responses/Unprocessable"
        "500":
          $ref: "#/components/responses/InternalError"
        "501":
          $ref: "#/components/responses/NotImplemented"
        "503":
          $ref: "#/components/responses/Unavailable"
        "507":
          $ref: "#/components/responses/InsufficientStorage"
    patch:
      operationId: updateContext
      tags:
        - Contexts
      summary: Change a context's threads or time to live
      parameters:
        - schema:
            type: string
            pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
            description: The context's id.
            example: global
          required: true
          description: The context's id.
          name: context
          in: path
      requestBody:
        required: false
        content:
          application/json:
            example:
              maxThreads: 2
            schema:
              $ref: "#/components/schemas/ContextChange"
      responses:
        "200":
          description: The context as it is now.
          content:
            application/json:
              example:
                id: camera
                backends:
                  - CPU
                flags: "0x1"
                maxThreads: null
                cudaDevice: null
                ttlSeconds: 600
                usage:
                  images: 1
                  arrays: 0
                  regions: 0
                  locks: 0
                  feeds: 0
                  readers: 0
                  pipelines: 0
                  tickets: 0
                  bytes: 983040
              schema:
                $ref: "#/components/schemas/ContextInfo"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
        "404":
          $ref: "#/components/responses/NotFound"
        "408":
          $ref: "#/components/responses/RequestTimeout"
        "409":
          $ref: "#/components/responses/Conflict"
        "413":
          $ref: "#/components/responses/ContentTooLarge"
        "415":
          $ref: "#/components/responses/UnsupportedMediaType"
        "422":
          $ref: "#/components/responses/Unprocessable"
        "500":
          $ref: "#/components/responses/InternalError"
        "501":
          $ref: "#/components/responses/NotImplemented"
        "503":
          $ref: "#/components/responses/Unavailable"
    delete:
      operationId: deleteContext
      tags:
        - Contexts
      summary: Destroy a context with all that it owns
      parameters:
        - schema:
            type: string
            pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
            description: The context's id.
            example: global
          required: true
          description: The context's id.
          name: context
          in: path
      responses:
        "204":
          description: It is destroyed, locks and all.
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
        "404":
          $ref: "#/components/responses/NotFound"
        "409":
          $ref: "#/components/responses/Conflict"
        "422":
          $ref: "#/components/responses/Unprocessable"
        "500":
          $ref: "#/components/responses/InternalError"
        "503":
          $ref: "#/components/responses/Unavailable"
  /v1/contexts/{context}/images:
    get:
      operationId: listImages
      tags:
        - Images
      summary: List a context's images
      parameters:
        - schema:
            type: string
            pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
            description: The context's id.
            example: global
          required: true
          description: The context's id.
          name: context
          in: path
        - schema:
            type: integer
            minimum: 1
            maximum: 2147483647
            description: At most so many. By default the list is whole.
          required: false
          description: At most so many. By default the list is whole.
          name: limit
          in: query
        - schema:
            type: string
            pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
            description: Start after the item with this id, such as the `next` of the page before.
          required: false
          description: Start after the item with this id, such as the `next` of the page before.
          name: after
          in: query
      responses:
        "200":
          description: The images, oldest first.
          content:
            application/json:
              example:
                items:
                  - id: photo
                    kind: image
                    width: 640
                    height: 480
                    format: U8
                    colorSpec: null
                    byteLength: 307200
                    planes:
                      - width: 640
                        height: 480
                        rowBytes: 640
                        offset: 0
                        pixelType: U8
                    view: null
                    memory: null
                    backends:
                      - CPU
                    flags: "0x1"
                    locks: []
                    revision: 2
              schema:
                $ref: "#/components/schemas/ImageList"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
        "404":
          $ref: "#/components/responses/NotFound"
        "413":
          $ref: "#/components/responses/ContentTooLarge"
        "422":
          $ref: "#/components/responses/Unprocessable"
        "500":
          $ref: "#/components/responses/InternalError"
        "503":
          $ref: "#/components/responses/Unavailable"
    post:
      operationId: createImage
      tags:
        - Images
      summary: Create an image
      description: It is zeroed, unless `memory` makes it a wrapper of a region.
      parameters:
        - schema:
            type: string
            pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
            description: The context's id.
            example: global
          required: true
          description: The context's id.
          name: context
          in: path
      requestBody:
        required: true
        content:
          application/json:
            example:
              id: photo
              width: 640
              height: 480
              format: U8
            schema:
              $ref: "#/components/schemas/ImageRequest"
      responses:
        "201":
          description: The new image.
          headers:
            Location:
              schema:
                type: string
                description: The path of the new resource.
              required: true
              description: The path of the new resource.
          content:
            application/json:
              example:
                id: photo
                kind: image
                width: 640
                height: 480
                format: U8
                colorSpec: null
                byteLength: 307200
                planes:
                  - width: 640
                    height: 480
                    rowBytes: 640
                    offset: 0
                    pixelType: U8
                view: null
                memory: null
                backends:
                  - CPU
                flags: "0x1"
                locks: []
                revision: 2
              schema:
                $ref: "#/components/schemas/ImageInfo"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
        "404":
          $ref: "#/components/responses/NotFound"
        "408":
          $ref: "#/components/responses/RequestTimeout"
        "409":
          $ref: "#/components/responses/Conflict"
        "413":
          $ref: "#/components/responses/ContentTooLarge"
        "415":
          $ref: "#/components/responses/UnsupportedMediaType"
        "422":
          $ref: "#/components/responses/Unprocessable"
        "500":
          $ref: "#/components/responses/InternalError"
        "501":
          $ref: "#/components/responses/NotImplemented"
        "503":
          $ref: "#/components/responses/Unavailable"
        "507":
          $ref: "#/components/responses/InsufficientStorage"
  /v1/contexts/{context}/images/{image}:
    get:
      operationId: getImage
      tags:
        - Images
      summary: Describe an image
      parameters:
        - schema:
            type: string
            pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
            description: The context's id.
            example: global
          required: true
          description: The context's id.
          name: context
          in: path
        - schema:
            type: string
            pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
            description: The image's id.
            example: photo
          required: true
          description: The image's id.
          name: image
          in: path
        - schema:
            type: string
            description: From `POST …/tickets`. It stands in for the token.
          required: false
          description: From `POST …/tickets`. It stands in for the token.
          name: ticket
          in: query
      responses:
        "200":
          description: The image's metadata, whatever locks it has.
          content:
            application/json:
              example:
                id: photo
                kind: image
                width: 640
                height: 480
                format: U8
                colorSpec: null
                byteLength: 307200
                planes:
                  - width: 640
                    height: 480
                    rowBytes: 640
                    offset: 0
                    pixelType: U8
                view: null
                memory: null
                backends:
                  - CPU
                flags: "0x1"
                locks: []
                revision: 2
              schema:
                $ref: "#/components/schemas/ImageInfo"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
        "404":
          $ref: "#/components/responses/NotFound"
        "422":
          $ref: "#/components/responses/Unprocessable"
        "500":
          $ref: "#/components/responses/InternalError"
        "503":
          $ref: "#/components/responses/Unavailable"
    put:
      operationId: uploadImage
      tags:
        - Images
      summary: Create or replace an image from a file or raw pixels
      description: A PNG, JPEG, TIFF, WebP, GIF, PNM, PFM, BMP or .npy file is known by its bytes, and gives the size and
        format. Raw pixels need `width`, `height` and `format`.
      parameters:
        - schema:
            type: string
            pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
            description: The context's id.
            example: global
          required: true
          description: The context's id.
          name: context
          in: path
        - schema:
            type: string
            pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
            description: The image's id.
            example: photo
          required: true
          description: The image's id.
          name: image
          in: path
        - schema:
            type: integer
            minimum: 1
            maximum: 2147483647
            description: Of raw pixels.
          required: false
          description: Of raw pixels.
          name: width
          in: query
        - schema:
            type: integer
            minimum: 1
            maximum: 2147483647
            description: Of raw pixels.
          required: false
          description: Of raw pixels.
          name: height
          in: query
        - schema:
            type: string
            description: An `ImageFormat`, or a name of ffmpeg, GStreamer, V4L2 or ROS, such as `yuv420p`, `BGRx` or `mono16`.
            example: U8
          required: false
          description: An `ImageFormat`, or a name of ffmpeg, GStreamer, V4L2 or ROS, such as `yuv420p`, `BGRx` or `mono16`.
          name: format
          in: query
        - schema:
            type: integer
            minimum: 1
            maximum: 2147483647
            description: The rows of a raw body are so many bytes apart.
          required: false
          description: The rows of a raw body are so many bytes apart.
          name: pitch
          in: query
        - schema:
            $ref: "#/components/schemas/ColorSpec"
          required: false
          description: How samples stand for colours.
          name: colorSpec
          in: query
        - schema:
            type: array
            items:
              $ref: "#/components/schemas/Backend"
            description: The image gets these backends besides CPU.
          required: false
          description: The image gets these backends besides CPU.
          style: form
          explode: false
          name: backends
          in: query
        - schema:
            $ref: "#/components/schemas/Encoding"
          required: false
          description: The form of the data. It overrides `Accept` and `Content-Type`.
          name: as
          in: query
        - schema:
            type: string
            description: The id of your lock on this object.
          required: false
          description: The id of your lock on this object.
          name: VPI-Lock
          in: header
        - schema:
            type: string
            description: Go on only if the object still has this `ETag`, or with `*` if it exists.
          required: false
          description: Go on only if the object still has this `ETag`, or with `*` if it exists.
          name: If-Match
          in: header
        - schema:
            type: string
            description: Go on only if it has another `ETag`, or with `*` if it is absent.
          required: false
          description: Go on only if it has another `ETag`, or with `*` if it is absent.
          name: If-None-Match
          in: header
      requestBody:
        required: true
        description: Bytes, in the encoding that `as` names. `Content-Type` may also be `application/x-npy`, `image/png`,
          `image/jpeg` or `image/tiff`.
        content:
          application/octet-stream:
            schema:
              type: string
              format: binary
      responses:
        "200":
          description: The image has new content, and may have a new size and format.
          content:
            application/json:
              example:
                id: photo
                kind: image
                width: 640
                height: 480
                format: U8
                colorSpec: null
                byteLength: 307200
                planes:
                  - width: 640
                    height: 480
                    rowBytes: 640
                    offset: 0
                    pixelType: U8
                view: null
                memory: null
                backends:
                  - CPU
                flags: "0x1"
                locks: []
                revision: 2
              schema:
                $ref: "#/components/schemas/ImageInfo"
        "201":
          description: The new image.
          headers:
            Location:
              schema:
                type: string
                description: The path of the new resource.
              required: true
              description: The path of the new resource.
          content:
            application/json:
              example:
                id: photo
                kind: image
                width: 640
                height: 480
                format: U8
                colorSpec: null
                byteLength: 307200
                planes:
                  - width: 640
                    height: 480
                    rowBytes: 640
                    offset: 0
                    pixelType: U8
                view: null
                memory: null
                backends:
                  - CPU
                flags: "0x1"
                locks: []
                revision: 2
              schema:
                $ref: "#/components/schemas/ImageInfo"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
        "404":
          $ref: "#/components/responses/NotFound"
        "408":
          $ref: "#/components/responses/RequestTimeout"
        "409":
          $ref: "#/components/responses/Conflict"
        "412":
          $ref: "#/components/responses/PreconditionFailed"
        "413":
          $ref: "#/components/responses/ContentTooLarge"
        "415":
          $ref: "#/components/responses/UnsupportedMediaType"
        "422":
          $ref: "#/components/responses/Unprocessable"
        "423":
          $ref: "#/components/responses/Locked"
        "500":
          $ref: "#/components/responses/InternalError"
        "501":
          $ref: "#/components/responses/NotImplemented"
        "503":
          $ref: "#/components/responses/Unavailable"
        "507":
          $ref: "#/components/responses/InsufficientStorage"
    delete:
      operationId: deleteImage
      tags:
        - Images
      summary: Delete an image
      parameters:
        - schema:
            type: string
            pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
            description: The context's id.
            example: global
          required: true
          description: The context's id.
          name: context
          in: path
        - schema:
            type: string
            pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
            description: The image's id.
            example: photo
          required: true
          description: The image's id.
          name: image
          in: path
        - schema:
            type: boolean
            description: Remove its locks and views too.
          required: false
          description: Remove its locks and views too.
          name: force
          in: query
        - schema:
            type: string
            description: Go on only if the object still has this `ETag`, or with `*` if it exists.
          required: false
          description: Go on only if the object still has this `ETag`, or with `*` if it exists.
          name: If-Match
          in: header
        - schema:
            type: string
            description: Go on only if it has another `ETag`, or with `*` if it is absent.
          required: false
          description: Go on only if it has another `ETag`, or with `*` if it is absent.
          name: If-None-Match
          in: header
      responses:
        "204":
          description: It is deleted.
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
        "404":
          $ref: "#/components/responses/NotFound"
        "409":
          $ref: "#/components/responses/Conflict"
        "412":
          $ref: "#/components/responses/PreconditionFailed"
        "422":
          $ref: "#/components/responses/Unprocessable"
        "423":
          $ref: "#/components/responses/Locked"
        "500":
          $ref: "#/components/responses/InternalError"
        "503":
          $ref: "#/components/responses/Unavailable"
  /v1/contexts/{context}/images/{image}/data:
    get:
      operationId: getImageData
      tags:
        - Images
      summary: Download an image's pixels
      description: "Raw by default: little-endian, row-major and unpadded, with planes one after another."
      parameters:
        - schema:
            type: string
            pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
            description: The context's id.
            example: global
          required: true
          description: The context's id.
          name: context
          in: path
        - schema:
            type: string
            pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
            description: The image's id.
            example: photo
          required: true
          description: The image's id.
          name: image
          in: path
        - schema:
            $ref: "#/components/schemas/Encoding"
          required: false
          description: The form of the data. It overrides `Accept` and `Content-Type`.
          name: as
          in: query
        - schema:
            type: integer
            minimum: 0
            maximum: 2147483647
            description: Only this plane.
          required: false
          description: Only this plane.
          name: plane
          in: query
        - schema:
            type: string
            pattern: ^\d{1,9},\d{1,9},[1-9]\d{0,8},[1-9]\d{0,8}$
            description: "Only this rectangle: `x,y,width,height`, in the pixels of the whole image."
            example: 0,0,16,16
          required: false
          description: "Only this rectangle: `x,y,width,height`, in the pixels of the whole image."
          name: rect
          in: query
        - schema:
            type: integer
            minimum: 1
            maximum: 2147483647
            description: Shrink it to at most this width, keeping its proportions.
          required: false
          description: Shrink it to at most this width, keeping its proportions.
          name: width
          in: query
        - schema:
            type: integer
            minimum: 1
            maximum: 2147483647
            description: The same for the height. Pictures are averaged; raw, npy and JSON take the nearest pixels.
          required: false
          description: The same for the height. Pictures are averaged; raw, npy and JSON take the nearest pixels.
          name: height
          in: query
        - schema:
            type: integer
            minimum: 1
            maximum: 100
            description: Of a JPEG. The default is 90.
          required: false
          description: Of a JPEG. The default is 90.
          name: quality
          in: query
        - schema:
            type: boolean
            description: Compress the response with a coding from `Accept-Encoding`.
          required: false
          description: Compress the response with a coding from `Accept-Encoding`.
          name: compress
          in: query
        - schema:
            type: integer
            minimum: 0
            maximum: 9007199254740991
            format: int64
            description: Wait for a revision above this one.
          required: false
          description: Wait for a revision above this one.
          name: after
          in: query
        - schema:
            type: number
            minimum: 0
            maximum: 3600
            format: double
            description: How long `after` waits. The default is 30.
          required: false
          description: How long `after` waits. The default is 30.
          name: timeoutSeconds
          in: query
        - schema:
            type: string
            description: From `POST …/tickets`. It stands in for the token.
          required: false
          description: From `POST …/tickets`. It stands in for the token.
          name: ticket
          in: query
        - schema:
            type: string
            description: The id of your lock on this object.
          required: false
          description: The id of your lock on this object.
          name: VPI-Lock
          in: header
        - schema:
            type: string
            description: Go on only if the object still has this `ETag`, or with `*` if it exists.
          required: false
          description: Go on only if the object still has this `ETag`, or with `*` if it exists.
          name: If-Match
          in: header
        - schema:
            type: string
            description: Go on only if it has another `ETag`, or with `*` if it is absent.
          required: false
          description: Go on only if it has another `ETag`, or with `*` if it is absent.
          name: If-None-Match
          in: header
      responses:
        "200":
          description: One whole frame, never half of a write.
          headers:
            VPI-Revision:
              schema:
                type: integer
                minimum: 0
                maximum: 9007199254740991
                format: int64
                description: Of the data that was sent.
              required: true
              description: Of the data that was sent.
            ETag:
              schema:
                type: string
                description: For `If-Match` and `If-None-Match`.
              required: true
              description: For `If-Match` and `If-None-Match`.
            VPI-Width:
              schema:
                type: integer
                minimum: 0
                maximum: 2147483647
                description: Of the part that was sent.
              required: true
              description: Of the part that was sent.
            VPI-Height:
              schema:
                type: integer
                minimum: 0
                maximum: 2147483647
                description: Of the part that was sent.
              required: true
              description: Of the part that was sent.
            VPI-Format:
              schema:
                type: string
                description: The image's format, or the pixel type of a single plane.
              required: true
              description: The image's format, or the pixel type of a single plane.
          content:
            application/octet-stream:
              schema:
                type: string
                format: binary
            application/x-npy:
              schema:
                type: string
                format: binary
            image/png:
              schema:
                type: string
                format: binary
            image/jpeg:
              schema:
                type: string
                format: binary
            image/tiff:
              schema:
                type: string
                format: binary
            application/*:
              example:
                - - 0
                  - 128
                - - 255
                  - 64
              schema:
                $ref: "#/components/schemas/ImagePixels"
        "304":
          description: "`If-None-Match` has the data's `ETag`, or no revision above `after` came in time."
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
        "404":
          $ref: "#/components/responses/NotFound"
        "406":
          $ref: "#/components/responses/NotAcceptable"
        "409":
          $ref: "#/components/responses/Conflict"
        "412":
          $ref: "#/components/responses/PreconditionFailed"
        "413":
          $ref: "#/components/responses/ContentTooLarge"
        "422":
          $ref: "#/components/responses/Unprocessable"
        "423":
          $ref: "#/components/responses/Locked"
        "500":
          $ref: "#/components/responses/InternalError"
        "501":
          $ref: "#/components/responses/NotImplemented"
        "503":
          $ref: "#/components/responses/Unavailable"
    put:
      operationId: putImageData
      tags:
        - Images
      summary: Write an image's pixels
      description: "`as` or `Content-Type` names the encoding. With neither, the body is raw unless it is a whole .npy file or
        JSON list. A file must have the size of the image, or of the chosen part. The write takes effect whole or not at
        all."
      parameters:
        - schema:
            type: string
            pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
            description: The context's id.
            example: global
          required: true
          description: The context's id.
          name: context
          in: path
        - schema:
            type: string
            pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
            description: The image's id.
            example: photo
          required: true
          description: The image's id.
          name: image
          in: path
        - schema:
            $ref: "#/components/schemas/Encoding"
          required: false
          description: The form of the data. It overrides `Accept` and `Content-Type`.
          name: as
          in: query
        - schema:
            type: integer
            minimum: 0
            maximum: 2147483647
            description: Only this plane.
          required: false
          description: Only this plane.
          name: plane
          in: query
        - schema:
            type: string
            pattern: ^\d{1,9},\d{1,9},[1-9]\d{0,8},[1-9]\d{0,8}$
            description: "Only this rectangle: `x,y,width,height`, in the pixels of the whole image."
            example: 0,0,16,16
          required: false
          description: "Only this rectangle: `x,y,width,height`, in the pixels of the whole image."
          name: rect
          in: query
        - schema:
            type: string
            description: An `ImageFormat`, or a name of ffmpeg, GStreamer, V4L2 or ROS, such as `yuv420p`, `BGRx` or `mono16`.
            example: U8
          required: false
          description: An `ImageFormat`, or a name of ffmpeg, GStreamer, V4L2 or ROS, such as `yuv420p`, `BGRx` or `mono16`.
          name: format
          in: query
        - schema:
            type: integer
            minimum: 1
            maximum: 2147483647
            description: The rows of a raw body are so many bytes apart.
          required: false
          description: The rows of a raw body are so many bytes apart.
          name: pitch
          in: query
        - schema:
            $ref: "#/components/schemas/ColorSpec"
          required: false
          description: How samples stand for colours.
          name: colorSpec
          in: query
        - schema:
            type: string
            description: The id of your lock on this object.
          required: false
          description: The id of your lock on this object.
          name: VPI-Lock
          in: header
        - schema:
            type: string
            description: Go on only if the object still has this `ETag`, or with `*` if it exists.
          required: false
          description: Go on only if the object still has this `ETag`, or with `*` if it exists.
          name: If-Match
          in: header
        - schema:
            type: string
            description: Go on only if it has another `ETag`, or with `*` if it is absent.
          required: false
          description: Go on only if it has another `ETag`, or with `*` if it is absent.
          name: If-None-Match
          in: header
      requestBody:
        required: true
        description: Bytes, in the encoding that `as` names. `Content-Type` may also be `application/x-npy`, `image/png`,
          `image/jpeg`, `image/tiff` or `application/json` (ImagePixels).
        content:
          application/octet-stream:
            schema:
              type: string
              format: binary
      responses:
        "204":
          description: The pixels are written.
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
        "404":
          $ref: "#/components/responses/NotFound"
        "408":
          $ref: "#/components/responses/RequestTimeout"
        "409":
          $ref: "#/components/responses/Conflict"
        "412":
          $ref: "#/components/responses/PreconditionFailed"
        "413":
          $ref: "#/components/responses/ContentTooLarge"
        "415":
          $ref: "#/components/responses/UnsupportedMediaType"
        "422":
          $ref: "#/components/responses/Unprocessable"
        "423":
          $ref: "#/components/responses/Locked"
        "500":
          $ref: "#/components/responses/InternalError"
        "501":
          $ref: "#/components/responses/NotImplemented"
        "503":
          $ref: "#/components/responses/Unavailable"
  /v1/contexts/{context}/images/{image}/views:
    post:
      operationId: createView
      tags:
        - Images
      summary: Create a view of a rectangle
      description: A view is an image that shares its parent's memory and locks.
      parameters:
        - schema:
            type: string
            pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
            description: The context's id.
            example: global
          required: true
          description: The context's id.
          name: context
          in: path
        - schema:
            type: string
            pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
            description: The image's id.
            example: photo
          required: true
          description: The image's id.
          name: image
          in: path
      requestBody:
        required: true
        content:
          application/json:
            example:
              id: face
              x: 100
              "y": 60
              width: 128
              height: 128
            schema:
              $ref: "#/components/schemas/ViewRequest"
      responses:
        "201":
          description: The new view.
          headers:
            Location:
              schema:
                type: string
                description: The path of the new resource.
              required: true
              description: The path of the new resource.
          content:
            application/json:
              example:
                id: photo
                kind: image
                width: 640
                height: 480
                format: U8
                colorSpec: null
                byteLength: 307200
                planes:
                  - width: 640
                    height: 480
                    rowBytes: 640
                    offset: 0
                    pixelType: U8
                view: null
                memory: null
                backends:
                  - CPU
                flags: "0x1"
                locks: []
                revision: 2
              schema:
                $ref: "#/components/schemas/ImageInfo"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
        "404":
          $ref: "#/components/responses/NotFound"
        "408":
          $ref: "#/components/responses/RequestTimeout"
        "409":
          $ref: "#/components/responses/Conflict"
        "413":
          $ref: "#/components/responses/ContentTooLarge"
        "415":
          $ref: "#/components/responses/UnsupportedMediaType"
        "422":
          $ref: "#/components/responses/Unprocessable"
        "423":
          $ref: "#/components/responses/Locked"
        "500":
          $ref: "#/components/responses/InternalError"
        "501":
          $ref: "#/components/responses/NotImplemented"
        "503":
          $ref: "#/components/responses/Unavailable"
        "507":
          $ref: "#/components/responses/InsufficientStorage"
  /v1/contexts/{context}/images/{image}/view:
    put:
      operationId: moveView
      tags:
        - Images
      summary: Move a view, also to another parent
      parameters:
        - schema:
            type: string
            pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
            description: The context's id.
            example: global
          required: true
          description: The context's id.
          name: context
          in: path
        - schema:
            type: string
            pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
            description: The image's id.
            example: photo
          required: true
          description: The image's id.
          name: image
          in: path
      requestBody:
        required: true
        content:
          application/json:
            example:
              x: 120
              "y": 64
            schema:
              $ref: "#/components/schemas/ViewMove"
      responses:
        "200":
          description: The view in its new place.
          content:
            application/json:
              example:
                id: photo
                kind: image
                width: 640
                height: 480
                format: U8
                colorSpec: null
                byteLength: 307200
                planes:
                  - width: 640
                    height: 480
                    rowBytes: 640
                    offset: 0
                    pixelType: U8
                view: null
                memory: null
                backends:
                  - CPU
                flags: "0x1"
                locks: []
                revision: 2
              schema:
                $ref: "#/components/schemas/ImageInfo"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
        "404":
          $ref: "#/components/responses/NotFound"
        "408":
          $ref: "#/components/responses/RequestTimeout"
        "409":
          $ref: "#/components/responses/Conflict"
        "413":
          $ref: "#/components/responses/ContentTooLarge"
        "415":
          $ref: "#/components/responses/UnsupportedMediaType"
        "422":
          $ref: "#/components/responses/Unprocessable"
        "423":
          $ref: "#/components/responses/Locked"
        "500":
          $ref: "#/components/responses/InternalError"
        "501":
          $ref: "#/components/responses/NotImplemented"
        "503":
          $ref: "#/components/responses/Unavailable"
  /v1/contexts/{context}/arrays:
    get:
      operationId: listArrays
      tags:
        - Arrays
      summary: List a context's arrays
      parameters:
        - schema:
            type: string
            pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
            description: The context's id.
            example: global
          required: true
          description: The context's id.
          name: context
          in: path
        - schema:
            type: integer
            minimum: 1
            maximum: 2147483647
            description: At most so many. By default the list is whole.
          required: false
          description: At most so many. By default the list is whole.
          name: limit
          in: query
        - schema:
            type: string
            pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
            description: Start after the item with this id, such as the `next` of the page before.
          required: false
          description: Start after the item with this id, such as the `next` of the page before.
          name: after
          in: query
      responses:
        "200":
          description: The arrays, oldest first.
          content:
            application/json:
              example:
                items:
                  - id: corners
                    kind: array
                    type: KEYPOINT_F32
                    size: 212
                    capacity: 1000
                    strideBytes: 8
                    elementBytes: 8
                    memory: null
                    backends:
                      - CPU
                    flags: "0x1"
                    locks: []
                    revision: 2
              schema:
                $ref: "#/components/schemas/ArrayInfoList"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
        "404":
          $ref: "#/components/responses/NotFound"
        "413":
          $ref: "#/components/responses/ContentTooLarge"
        "422":
          $ref: "#/components/responses/Unprocessable"
        "500":
          $ref: "#/components/responses/InternalError"
        "503":
          $ref: "#/components/responses/Unavailable"
    post:
      operationId: createArray
      tags:
        - Arrays
      summary: Create an array
      description: It is zeroed and has size 0, unless `memory` makes it a wrapper of a region.
      parameters:
        - schema:
            type: string
            pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
            description: The context's id.
            example: global
          required: true
          description: The context's id.
          name: context
          in: path
      requestBody:
        required: true
        content:
          application/json:
            example:
              id: corners
              type: KEYPOINT_F32
              capacity: 1000
            schema:
              $ref: "#/components/schemas/ArrayRequest"
      responses:
        "201":
          description: The new array.
          headers:
            Location:
              schema:
                type: string
                description: The path of the new resource.
              required: true
              description: The path of the new resource.
          content:
            application/json:
              example:
                id: corners
                kind: array
                type: KEYPOINT_F32
                size: 212
                capacity: 1000
                strideBytes: 8
                elementBytes: 8
                memory: null
                backends:
                  - CPU
                flags: "0x1"
                locks: []
                revision: 2
              schema:
                $ref: "#/components/schemas/ArrayInfo"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
        "404":
          $ref: "#/components/responses/NotFound"
        "408":
          $ref: "#/components/responses/RequestTimeout"
        "409":
          $ref: "#/components/responses/Conflict"
        "413":
          $ref: "#/components/responses/ContentTooLarge"
        "415":
          $ref: "#/components/responses/UnsupportedMediaType"
        "422":
          $ref: "#/components/responses/Unprocessable"
        "500":
          $ref: "#/components/responses/InternalError"
        "501":
          $ref: "#/components/responses/NotImplemented"
        "503":
          $ref: "#/components/responses/Unavailable"
        "507":
          $ref: "#/components/responses/InsufficientStorage"
  /v1/contexts/{context}/arrays/{array}:
    get:
      operationId: getArray
      tags:
        - Arrays
      summary: Describe an array
      parameters:
        - schema:
            type: string
            pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
            description: The context's id.
            example: global
          required: true
          description: The context's id.
          name: context
          in: path
        - schema:
            type: string
            pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
            description: The array's id.
            example: corners
          required: true
          description: The array's id.
          name: array
          in: path
        - schema:
            type: string
            description: From `POST …/tickets`. It stands in for the token.
          required: false
          description: From `POST …/tickets`. It stands in for the token.
          name: ticket
          in: query
      responses:
        "200":
          description: The array's metadata, whatever locks it has.
          content:
            application/json:
              example:
                id: corners
                kind: array
                type: KEYPOINT_F32
                size: 212
                capacity: 1000
                strideBytes: 8
                elementBytes: 8
                memory: null
                backends:
                  - CPU
                flags: "0x1"
                locks: []
                revision: 2
              schema:
                $ref: "#/components/schemas/ArrayInfo"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
        "404":
          $ref: "#/components/responses/NotFound"
        "422":
          $ref: "#/components/responses/Unprocessable"
        "500":
          $ref: "#/components/responses/InternalError"
        "503":
          $ref: "#/components/responses/Unavailable"
    patch:
      operationId: updateArray
      tags:
        - Arrays
      summary: Set an array's size
      parameters:
        - schema:
            type: string
            pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
            description: The context's id.
            example: global
          required: true
          description: The context's id.
          name: context
          in: path
        - schema:
            type: string
            pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
            description: The array's id.
            example: corners
          required: true
          description: The array's id.
          name: array
          in: path
        - schema:
            type: string
            description: The id of your lock on this object.
          required: false
          description: The id of your lock on this object.
          name: VPI-Lock
          in: header
      requestBody:
        required: true
        content:
          application/json:
            example:
              size: 0
            schema:
              $ref: "#/components/schemas/ArrayChange"
      responses:
        "200":
          description: The array as it is now.
          content:
            application/json:
              example:
                id: corners
                kind: array
                type: KEYPOINT_F32
                size: 212
                capacity: 1000
                strideBytes: 8
                elementBytes: 8
                memory: null
                backends:
                  - CPU
                flags: "0x1"
                locks: []
                revision: 2
              schema:
                $ref: "#/components/schemas/ArrayInfo"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
        "404":
          $ref: "#/components/responses/NotFound"
        "408":
          $ref: "#/components/responses/RequestTimeout"
        "409":
          $ref: "#/components/responses/Conflict"
        "413":
          $ref: "#/components/responses/ContentTooLarge"
        "415":
          $ref: "#/components/responses/UnsupportedMediaType"
        "422":
          $ref: "#/components/responses/Unprocessable"
        "423":
          $ref: "#/components/responses/Locked"
        "500":
          $ref: "#/components/responses/InternalError"
        "503":
          $ref: "#/components/responses/Unavailable"
    delete:
      operationId: deleteArray
      tags:
        - Arrays
      summary: Delete an array
      parameters:
        - schema:
            type: string
            pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
            description: The context's id.
            example: global
          required: true
          description: The context's id.
          name: context
          in: path
        - schema:
            type: string
            pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
            description: The array's id.
            example: corners
          required: true
          description: The array's id.
          name: array
          in: path
        - schema:
            type: boolean
            description: Remove its locks and views too.
          required: false
          description: Remove its locks and views too.
          name: force
          in: query
        - schema:
            type: string
            description: Go on only if the object still has this `ETag`, or with `*` if it exists.
          required: false
          description: Go on only if the object still has this `ETag`, or with `*` if it exists.
          name: If-Match
          in: header
        - schema:
            type: string
            description: Go on only if it has another `ETag`, or with `*` if it is absent.
          required: false
          description: Go on only if it has another `ETag`, or with `*` if it is absent.
          name: If-None-Match
          in: header
      responses:
        "204":
          description: It is deleted.
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
        "404":
          $ref: "#/components/responses/NotFound"
        "412":
          $ref: "#/components/responses/PreconditionFailed"
        "422":
          $ref: "#/components/responses/Unprocessable"
        "423":
          $ref: "#/components/responses/Locked"
        "500":
          $ref: "#/components/responses/InternalError"
        "503":
          $ref: "#/components/responses/Unavailable"
  /v1/contexts/{context}/arrays/{array}/data:
    get:
      operationId: getArrayData
      tags:
        - Arrays
      summary: Download an array's elements
      description: "Raw by default: `size` elements, each laid out as its C struct, little-endian."
      parameters:
        - schema:
            type: string
            pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
            description: The context's id.
            example: global
          required: true
          description: The context's id.
          name: context
          in: path
        - schema:
            type: string
            pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
            description: The array's id.
            example: corners
          required: true
          description: The array's id.
          name: array
          in: path
        - schema:
            $ref: "#/components/schemas/Encoding"
          required: false
          description: The form of the data. It overrides `Accept` and `Content-Type`.
          name: as
          in: query
        - schema:
            type: integer
            minimum: 0
            maximum: 2147483647
            description: The first element. It is at most the array's size.
          required: false
          description: The first element. It is at most the array's size.
          name: offset
          in: query
        - schema:
            type: integer
            minimum: 0
            maximum: 2147483647
            description: How many elements.
          required: false
          description: How many elements.
          name: count
          in: query
        - schema:
            type: boolean
            description: Compress the response with a coding from `Accept-Encoding`.
          required: false
          description: Compress the response with a coding from `Accept-Encoding`.
          name: compress
          in: query
        - schema:
            type: integer
            minimum: 0
            maximum: 9007199254740991
            format: int64
            description: Wait for a revision above this one.
          required: false
          description: Wait for a revision above this one.
          name: after
          in: query
        - schema:
            type: number
            minimum: 0
            maximum: 3600
            format: double
            description: How long `after` waits. The default is 30.
          required: false
          description: How long `after` waits. The default is 30.
          name: timeoutSeconds
          in: query
        - schema:
            type: string
            description: From `POST …/tickets`. It stands in for the token.
          required: false
          description: From `POST …/tickets`. It stands in for the token.
          name: ticket
          in: query
        - schema:
            type: string
            description: The id of your lock on this object.
          required: false
          description: The id of your lock on this object.
          name: VPI-Lock
          in: header
        - schema:
            type: string
            description: Go on only if the object still has this `ETag`, or with `*` if it exists.
          required: false
          description: Go on only if the object still has this `ETag`, or with `*` if it exists.
          name: If-Match
          in: header
        - schema:
            type: string
            description: Go on only if it has another `ETag`, or with `*` if it is absent.
          required: false
          description: Go on only if it has another `ETag`, or with `*` if it is absent.
          name: If-None-Match
          in: header
      responses:
        "200":
          description: The elements.
          headers:
            VPI-Revision:
              schema:
                type: integer
                minimum: 0
                maximum: 9007199254740991
                format: int64
                description: Of the data that was sent.
              required: true
              description: Of the data that was sent.
            ETag:
              schema:
                type: string
                description: For `If-Match` and `If-None-Match`.
              required: true
              description: For `If-Match` and `If-None-Match`.
            VPI-Type:
              schema:
                $ref: "#/components/schemas/ArrayType"
              required: true
              description: The type of an array's elements.
            VPI-Count:
              schema:
                type: integer
                minimum: 0
                maximum: 2147483647
                description: How many elements were sent.
              required: true
              description: How many elements were sent.
          content:
            application/octet-stream:
              schema:
                type: string
                format: binary
            application/x-npy:
              schema:
                type: string
                format: binary
            application/*:
              example:
                - x: 1.5
                  "y": 2
              schema:
                $ref: "#/components/schemas/ArrayElements"
        "304":
          description: "`If-None-Match` has the data's `ETag`, or no revision above `after` came in time."
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
        "404":
          $ref: "#/components/responses/NotFound"
        "406":
          $ref: "#/components/responses/NotAcceptable"
        "409":
          $ref: "#/components/responses/Conflict"
        "412":
          $ref: "#/components/responses/PreconditionFailed"
        "413":
          $ref: "#/components/responses/ContentTooLarge"
        "422":
          $ref: "#/components/responses/Unprocessable"
        "423":
          $ref: "#/components/responses/Locked"
        "500":
          $ref: "#/components/responses/InternalError"
        "503":
          $ref: "#/components/responses/Unavailable"
    put:
      operationId: putArrayData
      tags:
        - Arrays
      summary: Write an array's elements
      description: "`as` or `Content-Type` names the encoding. With neither, the body is raw unless it is a whole .npy file or
        JSON list. It replaces all elements and sets `size`. With `offset` or `count` it overwrites only those, and
        grows the array if need be."
      parameters:
        - schema:
            type: string
            pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
            description: The context's id.
            example: global
          required: true
          description: The context's id.
          name: context
          in: path
        - schema:
            type: string
            pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
            description: The array's id.
            example: corners
          required: true
          description: The array's id.
          name: array
          in: path
        - schema:
            $ref: "#/components/schemas/Encoding"
          required: false
          description: The form of the data. It overrides `Accept` and `Content-Type`.
          name: as
          in: query
        - schema:
            type: integer
            minimum: 0
            maximum: 2147483647
            description: The first element. It is at most the array's size.
          required: false
          description: The first element. It is at most the array's size.
          name: offset
          in: query
        - schema:
            type: integer
            minimum: 0
            maximum: 2147483647
            description: How many elements.
          required: false
          description: How many elements.
          name: count
          in: query
        - schema:
            type: string
            description: The id of your lock on this object.
          required: false
          description: The id of your lock on this object.
          name: VPI-Lock
          in: header
        - schema:
            type: string
            description: Go on only if the object still has this `ETag`, or with `*` if it exists.
          required: false
          description: Go on only if the object still has this `ETag`, or with `*` if it exists.
          name: If-Match
          in: header
        - schema:
            type: string
            description: Go on only if it has another `ETag`, or with `*` if it is absent.
          required: false
          description: Go on only if it has another `ETag`, or with `*` if it is absent.
          name: If-None-Match
          in: header
      requestBody:
        required: true
        description: Bytes, in the encoding that `as` names. `Content-Type` may also be `application/x-npy` or
          `application/json` (ArrayElements).
        content:
          application/octet-stream:
            schema:
              type: string
              format: binary
      responses:
        "204":
          description: The elements are written.
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
        "404":
          $ref: "#/components/responses/NotFound"
        "408":
          $ref: "#/components/responses/RequestTimeout"
        "409":
          $ref: "#/components/responses/Conflict"
        "412":
          $ref: "#/components/responses/PreconditionFailed"
        "413":
          $ref: "#/components/responses/ContentTooLarge"
        "415":
          $ref: "#/components/responses/UnsupportedMediaType"
        "422":
          $ref: "#/components/responses/Unprocessable"
        "423":
          $ref: "#/components/responses/Locked"
        "500":
          $ref: "#/components/responses/InternalError"
        "503":
          $ref: "#/components/responses/Unavailable"
  /v1/operations:
    get:
      operationId: listOperations
      tags:
        - Operations
      summary: List the operations
      responses:
        "200":
          description: Each operation, with the formats that it takes on the CPU.
          content:
            application/json:
              example:
                items:
                  - name: histogram
                    summary: Count an image's values in even bins
                    family: Basics
                    available: true
                    outputKind: array
                    operands:
                      - field: input
                        kind: image
                        required: true
                    results:
                      - field: output
                        kind: array
                        required: true
                    backends:
                      - CPU
                      - CUDA
                    cpuFormats:
                      - U8
                      - U16
                    defaults:
                      start: 0
              schema:
                $ref: "#/components/schemas/OperationList"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
        "413":
          $ref: "#/components/responses/ContentTooLarge"
        "422":
          $ref: "#/components/responses/Unprocessable"
        "500":
          $ref: "#/components/responses/InternalError"
        "503":
          $ref: "#/components/responses/Unavailable"
  /v1/contexts/{context}/operations/convert:
    post:
      operationId: runConvert
      tags:
        - Operations
      summary: Convert an image to another format
      description: VPI has it on CPU, CUDA or VIC.
      parameters:
        - schema:
            type: string
            pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
            description: The context's id.
            example: global
          required: true
          description: The context's id.
          name: context
          in: path
      requestBody:
        required: true
        content:
          application/json:
            example:
              input: photo
              output: result
              format: U8
            schema:
              $ref: "#/components/schemas/ConvertRequest"
      responses:
        "200":
          description: The work is done.
          content:
            application/json:
              example:
                output:
                  id: photo
                  kind: image
                  width: 640
                  height: 480
                  format: U8
                  colorSpec: null
                  byteLength: 307200
                  planes:
                    - width: 640
                      height: 480
                      rowBytes: 640
                      offset: 0
                      pixelType: U8
                  view: null
                  memory: null
                  backends:
                    - CPU
                  flags: "0x1"
                  locks: []
                  revision: 2
                outputs:
                  output:
                    id: photo
                    kind: image
                    width: 640
                    height: 480
                    format: U8
                    colorSpec: null
                    byteLength: 307200
                    planes:
                      - width: 640
                        height: 480
                        rowBytes: 640
                        offset: 0
                        pixelType: U8
                    view: null
                    memory: null
                    backends:
                      - CPU
                    flags: "0x1"
                    locks: []
                    revision: 2
                backend: CPU
                conversions: []
                milliseconds: 0.42
              schema:
                $ref: "#/components/schemas/ImageResult"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
        "404":
          $ref: "#/components/responses/NotFound"
        "408":
          $ref: "#/components/responses/RequestTimeout"
        "409":
          $ref: "#/components/responses/Conflict"
        "413":
          $ref: "#/components/responses/ContentTooLarge"
        "415":
          $ref: "#/components/responses/UnsupportedMediaType"
        "422":
          $ref: "#/components/responses/Unprocessable"
        "423":
          $ref: "#/components/responses/Locked"
        "500":
          $ref: "#/components/responses/InternalError"
        "501":
          $ref: "#/components/responses/NotImplemented"
        "503":
          $ref: "#/components/responses/Unavailable"
        "507":
          $ref: "#/components/responses/InsufficientStorage"
  /v1/contexts/{context}/operations/rescale:
    post:
      operationId: runRescale
      tags:
        - Operations
      summary: Resize an image
      description: VPI has it on CPU, CUDA or VIC.
      parameters:
        - schema:
            type: string
            pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
            description: The context's id.
            example: global
          required: true
          description: The context's id.
          name: context
          in: path
      requestBody:
        required: true
        content:
          application/json:
            example:
              input: photo
              output: result
              width: 320
              height: 240
            schema:
              $ref: "#/components/schemas/RescaleRequest"
      responses:
        "200":
          description: The work is done.
          content:
            application/json:
              example:
                output:
                  id: photo
                  kind: image
                  width: 640
                  height: 480
                  format: U8
                  colorSpec: null
                  byteLength: 307200
                  planes:
                    - width: 640
                      height: 480
                      rowBytes: 640
                      offset: 0
                      pixelType: U8
                  view: null
                  memory: null
                  backends:
                    - CPU
                  flags: "0x1"
                  locks: []
                  revision: 2
                outputs:
                  output:
                    id: photo
                    kind: image
                    width: 640
                    height: 480
                    format: U8
                    colorSpec: null
                    byteLength: 307200
                    planes:
                      - width: 640
                        height: 480
                        rowBytes: 640
                        offset: 0
                        pixelType: U8
                    view: null
                    memory: null
                    backends:
                      - CPU
                    flags: "0x1"
                    locks: []
                    revision: 2
                backend: CPU
                conversions: []
                milliseconds: 0.42
              schema:
                $ref: "#/components/schemas/ImageResult"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
        "404":
          $ref: "#/components/responses/NotFound"
        "408":
          $ref: "#/components/responses/RequestTimeout"
        "409":
          $ref: "#/components/responses/Conflict"
        "413":
          $ref: "#/components/responses/ContentTooLarge"
        "415":
          $ref: "#/components/responses/UnsupportedMediaType"
        "422":
          $ref: "#/components/responses/Unprocessable"
        "423":
          $ref: "#/components/responses/Locked"
        "500":
          $ref: "#/components/responses/InternalError"
        "501":
          $ref: "#/components/responses/NotImplemented"
        "503":
          $ref: "#/components/responses/Unavailable"
        "507":
          $ref: "#/components/responses/InsufficientStorage"
  /v1/contexts/{context}/operations/flip:
    post:
      operationId: runFlip
      tags:
        - Operations
      summary: Mirror an image
      description: VPI has it on CPU, CUDA or VIC.
      parameters:
        - schema:
            type: string
            pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
            description: The context's id.
            example: global
          required: true
          description: The context's id.
          name: context
          in: path
      requestBody:
        required: true
        content:
          application/json:
            example:
              input: photo
              output: result
              mode: HORIZ
            schema:
              $ref: "#/components/schemas/FlipRequest"
      responses:
        "200":
          description: The work is done.
          content:
            application/json:
              example:
                output:
                  id: photo
                  kind: image
                  width: 640
                  height: 480
                  format: U8
                  colorSpec: null
                  byteLength: 307200
                  planes:
                    - width: 640
                      height: 480
                      rowBytes: 640
                      offset: 0
                      pixelType: U8
                  view: null
                  memory: null
                  backends:
                    - CPU
                  flags: "0x1"
                  locks: []
                  revision: 2
                outputs:
                  output:
                    id: photo
                    kind: image
                    width: 640
                    height: 480
                    format: U8
                    colorSpec: null
                    byteLength: 307200
                    planes:
                      - width: 640
                        height: 480
                        rowBytes: 640
                        offset: 0
                        pixelType: U8
                    view: null
                    memory: null
                    backends:
                      - CPU
                    flags: "0x1"
                    locks: []
                    revision: 2
                backend: CPU
                conversions: []
                milliseconds: 0.42
              schema:
                $ref: "#/components/schemas/ImageResult"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
        "404":
          $ref: "#/components/responses/NotFound"
        "408":
          $ref: "#/components/responses/RequestTimeout"
        "409":
          $ref: "#/components/responses/Conflict"
        "413":
          $ref: "#/components/responses/ContentTooLarge"
        "415":
          $ref: "#/components/responses/UnsupportedMediaType"
        "422":
          $ref: "#/components/responses/Unprocessable"
        "423":
          $ref: "#/components/responses/Locked"
        "500":
          $ref: "#/components/responses/InternalError"
        "501":
          $ref: "#/components/responses/NotImplemented"
        "503":
          $ref: "#/components/responses/Unavailable"
        "507":
          $ref: "#/components/responses/InsufficientStorage"
  /v1/contexts/{context}/operations/gaussian:
    post:
      operationId: runGaussian
      tags:
        - Operations
      summary: Blur an image with a Gaussian kernel
      description: VPI has it on CPU, CUDA or PVA.
      parameters:
        - schema:
            type: string
            pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
            description: The context's id.
            example: global
          required: true
          description: The context's id.
          name: context
          in: path
      requestBody:
        required: true
        content:
          application/json:
            example:
              input: photo
              output: result
              sigma: 1.5
            schema:
              $ref: "#/components/schemas/GaussianRequest"
      responses:
        "200":
          description: The work is done.
          content:
            application/json:
              example:
                output:
                  id: photo
                  kind: image
                  width: 640
                  height: 480
                  format: U8
                  colorSpec: null
                  byteLength: 307200
                  planes:
                    - width: 640
                      height: 480
                      rowBytes: 640
                      offset: 0
                      pixelType: U8
                  view: null
                  memory: null
                  backends:
                    - CPU
                  flags: "0x1"
                  locks: []
                  revision: 2
                outputs:
                  output:
                    id: photo
                    kind: image
                    width: 640
                    height: 480
                    format: U8
                    colorSpec: null
                    byteLength: 307200
                    planes:
                      - width: 640
                        height: 480
                        rowBytes: 640
                        offset: 0
                        pixelType: U8
                    view: null
                    memory: null
                    backends:
                      - CPU
                    flags: "0x1"
                    locks: []
                    revision: 2
                backend: CPU
                conversions: []
                milliseconds: 0.42
              schema:
                $ref: "#/components/schemas/ImageResult"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
        "404":
          $ref: "#/components/responses/NotFound"
        "408":
          $ref: "#/components/responses/RequestTimeout"
        "409":
          $ref: "#/components/responses/Conflict"
        "413":
          $ref: "#/components/responses/ContentTooLarge"
        "415":
          $ref: "#/components/responses/UnsupportedMediaType"
        "422":
          $ref: "#/components/responses/Unprocessable"
        "423":
          $ref: "#/components/responses/Locked"
        "500":
          $ref: "#/components/responses/InternalError"
        "501":
          $ref: "#/components/responses/NotImplemented"
        "503":
          $ref: "#/components/responses/Unavailable"
        "507":
          $ref: "#/components/responses/InsufficientStorage"
  /v1/contexts/{context}/operations/box:
    post:
      operationId: runBox
      tags:
        - Operations
      summary: Blur an image with the mean of a square
      description: VPI has it on CPU, CUDA or PVA.
      parameters:
        - schema:
            type: string
            pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
            description: The context's id.
            example: global
          required: true
          description: The context's id.
          name: context
          in: path
      requestBody:
        required: true
        content:
          application/json:
            example:
              input: photo
              output: result
              size: 3
            schema:
              $ref: "#/components/schemas/BoxRequest"
      responses:
        "200":
          description: The work is done.
          content:
            application/json:
              example:
                output:
                  id: photo
                  kind: image
                  width: 640
                  height: 480
                  format: U8
                  colorSpec: null
                  byteLength: 307200
                  planes:
                    - width: 640
                      height: 480
                      rowBytes: 640
                      offset: 0
                      pixelType: U8
                  view: null
                  memory: null
                  backends:
                    - CPU
                  flags: "0x1"
                  locks: []
                  revision: 2
                outputs:
                  output:
                    id: photo
                    kind: image
                    width: 640
                    height: 480
                    format: U8
                    colorSpec: null
                    byteLength: 307200
                    planes:
                      - width: 640
                        height: 480
                        rowBytes: 640
                        offset: 0
                        pixelType: U8
                    view: null
                    memory: null
                    backends:
                      - CPU
                    flags: "0x1"
                    locks: []
                    revision: 2
                backend: CPU
                conversions: []
                milliseconds: 0.42
              schema:
                $ref: "#/components/schemas/ImageResult"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
        "404":
          $ref: "#/components/responses/NotFound"
        "408":
          $ref: "#/components/responses/RequestTimeout"
        "409":
          $ref: "#/components/responses/Conflict"
        "413":
          $ref: "#/components/responses/ContentTooLarge"
        "415":
          $ref: "#/components/responses/UnsupportedMediaType"
        "422":
          $ref: "#/components/responses/Unprocessable"
        "423":
          $ref: "#/components/responses/Locked"
        "500":
          $ref: "#/components/responses/InternalError"
        "501":
          $ref: "#/components/responses/NotImplemented"
        "503":
          $ref: "#/components/responses/Unavailable"
        "507":
          $ref: "#/components/responses/InsufficientStorage"
  /v1/contexts/{context}/operations/histogram:
    post:
      operationId: runHistogram
      tags:
        - Operations
      summary: Count an image's values in even bins
      description: VPI has it on CPU or CUDA.
      parameters:
        - schema:
            type: string
            pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
            description: The context's id.
            example: global
          required: true
          description: The context's id.
          name: context
          in: path
      requestBody:
        required: true
        content:
          application/json:
            example:
              input: photo
              output: result
              bins: 64
            schema:
              $ref: "#/components/schemas/HistogramRequest"
      responses:
        "200":
          description: The work is done.
          content:
            application/json:
              example:
                output:
                  id: corners
                  kind: array
                  type: KEYPOINT_F32
                  size: 212
                  capacity: 1000
                  strideBytes: 8
                  elementBytes: 8
                  memory: null
                  backends:
                    - CPU
                  flags: "0x1"
                  locks: []
                  revision: 2
                outputs:
                  output:
                    id: corners
                    kind: array
                    type: KEYPOINT_F32
                    size: 212
                    capacity: 1000
                    strideBytes: 8
                    elementBytes: 8
                    memory: null
                    backends:
                      - CPU
                    flags: "0x1"
                    locks: []
                    revision: 2
                backend: CPU
                conversions: []
                milliseconds: 0.42
                truncated: false
              schema:
                $ref: "#/components/schemas/ArrayResult"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
        "404":
          $ref: "#/components/responses/NotFound"
        "408":
          $ref: "#/components/responses/RequestTimeout"
        "409":
          $ref: "#/components/responses/Conflict"
        "413":
          $ref: "#/components/responses/ContentTooLarge"
        "415":
          $ref: "#/components/responses/UnsupportedMediaType"
        "422":
          $ref: "#/components/responses/Unprocessable"
        "423":
          $ref: "#/components/responses/Locked"
        "500":
          $ref: "#/components/responses/InternalError"
        "501":
          $ref: "#/components/responses/NotImplemented"
        "503":
          $ref: "#/components/responses/Unavailable"
        "507":
          $ref: "#/components/responses/InsufficientStorage"
  /v1/contexts/{context}/operations/fast-corners:
    post:
      operationId: runFastCorners
      tags:
        - Operations
      summary: Find corners with the FAST detector
      description: VPI has it on CPU or CUDA.
      parameters:
        - schema:
            type: string
            pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
            description: The context's id.
            example: global
          required: true
          description: The context's id.
          name: context
          in: path
      requestBody:
        required: true
        content:
          application/json:
            example:
              input: photo
              output: result
              threshold: 30
            schema:
              $ref: "#/components/schemas/FastCornersRequest"
      responses:
        "200":
          description: The work is done.
          content:
            application/json:
              example:
                output:
                  id: corners
                  kind: array
                  type: KEYPOINT_F32
                  size: 212
                  capacity: 1000
                  strideBytes: 8
                  elementBytes: 8
                  memory: null
                  backends:
                    - CPU
                  flags: "0x1"
                  locks: []
                  revision: 2
                outputs:
                  output:
                    id: corners
                    kind: array
                    type: KEYPOINT_F32
                    size: 212
                    capacity: 1000
                    strideBytes: 8
                    elementBytes: 8
                    memory: null
                    backends:
                      - CPU
                    flags: "0x1"
                    locks: []
                    revision: 2
                backend: CPU
                conversions: []
                milliseconds: 0.42
                truncated: false
              schema:
                $ref: "#/components/schemas/ArrayResult"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
        "404":
          $ref: "#/components/responses/NotFound"
        "408":
          $ref: "#/components/responses/RequestTimeout"
        "409":
          $ref: "#/components/responses/Conflict"
        "413":
          $ref: "#/components/responses/ContentTooLarge"
        "415":
          $ref: "#/components/responses/UnsupportedMediaType"
        "422":
          $ref: "#/components/responses/Unprocessable"
        "423":
          $ref: "#/components/responses/Locked"
        "500":
          $ref: "#/components/responses/InternalError"
        "501":
          $ref: "#/components/responses/NotImplemented"
        "503":
          $ref: "#/components/responses/Unavailable"
        "507":
          $ref: "#/components/responses/InsufficientStorage"
  /v1/contexts/{context}/operations/median:
    post:
      operationId: runMedian
      tags:
        - Operations
      summary: Remove specks with a median filter
      description: VPI has it on CPU or CUDA.
      parameters:
        - schema:
            type: string
            pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
            description: The context's id.
            example: global
          required: true
          description: The context's id.
          name: context
          in: path
      requestBody:
        required: true
        content:
          application/json:
            example:
              input: photo
              output: result
              size: 5
            schema:
              $ref: "#/components/schemas/MedianRequest"
      responses:
        "200":
          description: The work is done.
          content:
            application/json:
              example:
                output:
                  id: photo
                  kind: image
                  width: 640
                  height: 480
                  format: U8
                  colorSpec: null
                  byteLength: 307200
                  planes:
                    - width: 640
                      height: 480
                      rowBytes: 640
                      offset: 0
                      pixelType: U8
                  view: null
                  memory: null
                  backends:
                    - CPU
                  flags: "0x1"
                  locks: []
                  revision: 2
                outputs:
                  output:
                    id: photo
                    kind: image
                    width: 640
                    height: 480
                    format: U8
                    colorSpec: null
                    byteLength: 307200
                    planes:
                      - width: 640
                        height: 480
                        rowBytes: 640
                        offset: 0
                        pixelType: U8
                    view: null
                    memory: null
                    backends:
                      - CPU
                    flags: "0x1"
                    locks: []
                    revision: 2
                backend: CPU
                conversions: []
                milliseconds: 0.42
              schema:
                $ref: "#/components/schemas/ImageResult"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
        "404":
          $ref: "#/components/responses/NotFound"
        "408":
          $ref: "#/components/responses/RequestTimeout"
        "409":
          $ref: "#/components/responses/Conflict"
        "413":
          $ref: "#/components/responses/ContentTooLarge"
        "415":
          $ref: "#/components/responses/UnsupportedMediaType"
        "422":
          $ref: "#/components/responses/Unprocessable"
        "423":
          $ref: "#/components/responses/Locked"
        "500":
          $ref: "#/components/responses/InternalError"
        "501":
          $ref: "#/components/responses/NotImplemented"
        "503":
          $ref: "#/components/responses/Unavailable"
        "507":
          $ref: "#/components/responses/InsufficientStorage"
  /v1/contexts/{context}/operations/erode:
    post:
      operationId: runErode
      tags:
        - Operations
      summary: Shrink an image's bright parts
      description: VPI has it on CPU or CUDA.
      parameters:
        - schema:
            type: string
            pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
            description: The context's id.
            example: global
          required: true
          description: The context's id.
          name: context
          in: path
      requestBody:
        required: true
        content:
          application/json:
            example:
              input: photo
              output: result
              size: 5
            schema:
              $ref: "#/components/schemas/ErodeRequest"
      responses:
        "200":
          description: The work is done.
          content:
            application/json:
              example:
                output:
                  id: photo
                  kind: image
                  width: 640
                  height: 480
                  format: U8
                  colorSpec: null
                  byteLength: 307200
                  planes:
                    - width: 640
                      height: 480
                      rowBytes: 640
                      offset: 0
                      pixelType: U8
                  view: null
                  memory: null
                  backends:
                    - CPU
                  flags: "0x1"
                  locks: []
                  revision: 2
                outputs:
                  output:
                    id: photo
                    kind: image
                    width: 640
                    height: 480
                    format: U8
                    colorSpec: null
                    byteLength: 307200
                    planes:
                      - width: 640
                        height: 480
                        rowBytes: 640
                        offset: 0
                        pixelType: U8
                    view: null
                    memory: null
                    backends:
                      - CPU
                    flags: "0x1"
                    locks: []
                    revision: 2
                backend: CPU
                conversions: []
                milliseconds: 0.42
              schema:
                $ref: "#/components/schemas/ImageResult"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
        "404":
          $ref: "#/components/responses/NotFound"
        "408":
          $ref: "#/components/responses/RequestTimeout"
        "409":
          $ref: "#/components/responses/Conflict"
        "413":
          $ref: "#/components/responses/ContentTooLarge"
        "415":
          $ref: "#/components/responses/UnsupportedMediaType"
        "422":
          $ref: "#/components/responses/Unprocessable"
        "423":
          $ref: "#/components/responses/Locked"
        "500":
          $ref: "#/components/responses/InternalError"
        "501":
          $ref: "#/components/responses/NotImplemented"
        "503":
          $ref: "#/components/responses/Unavailable"
        "507":
          $ref: "#/components/responses/InsufficientStorage"
  /v1/contexts/{context}/operations/dilate:
    post:
      operationId: runDilate
      tags:
        - Operations
      summary: Grow an image's bright parts
      description: VPI has it on CPU or CUDA.
      parameters:
        - schema:
            type: string
            pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
            description: The context's id.
            example: global
          required: true
          description: The context's id.
          name: context
          in: path
      requestBody:
        required: true
        content:
          application/json:
            example:
              input: photo
              output: result
              size: 5
            schema:
              $ref: "#/components/schemas/DilateRequest"
      responses:
        "200":
          description: The work is done.
          content:
            application/json:
              example:
                output:
                  id: photo
                  kind: image
                  width: 640
                  height: 480
                  format: U8
                  colorSpec: null
                  byteLength: 307200
                  planes:
                    - width: 640
                      height: 480
                      rowBytes: 640
                      offset: 0
                      pixelType: U8
                  view: null
                  memory: null
                  backends:
                    - CPU
                  flags: "0x1"
                  locks: []
                  revision: 2
                outputs:
                  output:
                    id: photo
                    kind: image
                    width: 640
                    height: 480
                    format: U8
                    colorSpec: null
                    byteLength: 307200
                    planes:
                      - width: 640
                        height: 480
                        rowBytes: 640
                        offset: 0
                        pixelType: U8
                    view: null
                    memory: null
                    backends:
                      - CPU
                    flags: "0x1"
                    locks: []
                    revision: 2
                backend: CPU
                conversions: []
                milliseconds: 0.42
              schema:
                $ref: "#/components/schemas/ImageResult"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
        "404":
          $ref: "#/components/responses/NotFound"
        "408":
          $ref: "#/components/responses/RequestTimeout"
        "409":
          $ref: "#/components/responses/Conflict"
        "413":
          $ref: "#/components/responses/ContentTooLarge"
        "415":
          $ref: "#/components/responses/UnsupportedMediaType"
        "422":
          $ref: "#/components/responses/Unprocessable"
        "423":
          $ref: "#/components/responses/Locked"
        "500":
          $ref: "#/components/responses/InternalError"
        "501":
          $ref: "#/components/responses/NotImplemented"
        "503":
          $ref: "#/components/responses/Unavailable"
        "507":
          $ref: "#/components/responses/InsufficientStorage"
  /v1/contexts/{context}/operations/bilateral:
    post:
      operationId: runBilateral
      tags:
        - Operations
      summary: Blur an image but keep its edges
      description: VPI has it on CPU or CUDA.
      parameters:
        - schema:
            type: string
            pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
            description: The context's id.
            example: global
          required: true
          description: The context's id.
          name: context
          in: path
      requestBody:
        required: true
        content:
          application/json:
            example:
              input: photo
              output: result
              size: 5
              sigmaRange: 30
              sigmaSpace: 1.7
            schema:
              $ref: "#/components/schemas/BilateralRequest"
      responses:
        "200":
          description: The work is done.
          content:
            application/json:
              example:
                output:
                  id: photo
                  kind: image
                  width: 640
                  height: 480
                  format: U8
                  colorSpec: null
                  byteLength: 307200
                  planes:
                    - width: 640
                      height: 480
                      rowBytes: 640
                      offset: 0
                      pixelType: U8
                  view: null
                  memory: null
                  backends:
                    - CPU
                  flags: "0x1"
                  locks: []
                  revision: 2
                outputs:
                  output:
                    id: photo
                    kind: image
                    width: 640
                    height: 480
                    format: U8
                    colorSpec: null
                    byteLength: 307200
                    planes:
                      - width: 640
                        height: 480
                        rowBytes: 640
                        offset: 0
                        pixelType: U8
                    view: null
                    memory: null
                    backends:
                      - CPU
                    flags: "0x1"
                    locks: []
                    revision: 2
                backend: CPU
                conversions: []
                milliseconds: 0.42
              schema:
                $ref: "#/components/schemas/ImageResult"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
        "404":
          $ref: "#/components/responses/NotFound"
        "408":
          $ref: "#/components/responses/RequestTimeout"
        "409":
          $ref: "#/components/responses/Conflict"
        "413":
          $ref: "#/components/responses/ContentTooLarge"
        "415":
          $ref: "#/components/responses/UnsupportedMediaType"
        "422":
          $ref: "#/components/responses/Unprocessable"
        "423":
          $ref: "#/components/responses/Locked"
        "500":
          $ref: "#/components/responses/InternalError"
        "501":
          $ref: "#/components/responses/NotImplemented"
        "503":
          $ref: "#/components/responses/Unavailable"
        "507":
          $ref: "#/components/responses/InsufficientStorage"
  /v1/contexts/{context}/operations/convolve:
    post:
      operationId: runConvolve
      tags:
        - Operations
      summary: Convolve an image with a kernel
      description: VPI has it on CPU, CUDA or PVA.
      parameters:
        - schema:
            type: string
            pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
            description: The context's id.
            example: global
          required: true
          description: The context's id.
          name: context
          in: path
      requestBody:
        required: true
        content:
          application/json:
            example:
              input: photo
              output: result
              kernel:
                - - 0
                  - -1
                  - 0
                - - -1
                  - 5
                  - -1
                - - 0
                  - -1
                  - 0
            schema:
              $ref: "#/components/schemas/ConvolveRequest"
      responses:
        "200":
          description: The work is done.
          content:
            application/json:
              example:
                output:
                  id: photo
                  kind: image
                  width: 640
                  height: 480
                  format: U8
                  colorSpec: null
                  byteLength: 307200
                  planes:
                    - width: 640
                      height: 480
                      rowBytes: 640
                      offset: 0
                      pixelType: U8
                  view: null
                  memory: null
                  backends:
                    - CPU
                  flags: "0x1"
                  locks: []
                  revision: 2
                outputs:
                  output:
                    id: photo
                    kind: image
                    width: 640
                    height: 480
                    format: U8
                    colorSpec: null
                    byteLength: 307200
                    planes:
                      - width: 640
                        height: 480
                        rowBytes: 640
                        offset: 0
                        pixelType: U8
                    view: null
                    memory: null
                    backends:
                      - CPU
                    flags: "0x1"
                    locks: []
                    revision: 2
                backend: CPU
                conversions: []
                milliseconds: 0.42
              schema:
                $ref: "#/components/schemas/ImageResult"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
        "404":
          $ref: "#/components/responses/NotFound"
        "408":
          $ref: "#/components/responses/RequestTimeout"
        "409":
          $ref: "#/components/responses/Conflict"
        "413":
          $ref: "#/components/responses/ContentTooLarge"
        "415":
          $ref: "#/components/responses/UnsupportedMediaType"
        "422":
          $ref: "#/components/responses/Unprocessable"
        "423":
          $ref: "#/components/responses/Locked"
        "500":
          $ref: "#/components/responses/InternalError"
        "501":
          $ref: "#/components/responses/NotImplemented"
        "503":
          $ref: "#/components/responses/Unavailable"
        "507":
          $ref: "#/components/responses/InsufficientStorage"
  /v1/contexts/{context}/operations/equalize:
    post:
      operationId: runEqualize
      tags:
        - Operations
      summary: Spread an image's brightness over its whole range
      description: VPI has it on CPU or CUDA.
      parameters:
        - schema:
            type: string
            pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
            description: The context's id.
            example: global
          required: true
          description: The context's id.
          name: context
          in: path
      requestBody:
        required: true
        content:
          application/json:
            example:
              input: photo
              output: result
            schema:
              $ref: "#/components/schemas/EqualizeRequest"
      responses:
        "200":
          description: The work is done.
          content:
            application/json:
              example:
                output:
                  id: photo
                  kind: image
                  width: 640
                  height: 480
                  format: U8
                  colorSpec: null
                  byteLength: 307200
                  planes:
                    - width: 640
                      height: 480
                      rowBytes: 640
                      offset: 0
                      pixelType: U8
                  view: null
                  memory: null
                  backends:
                    - CPU
                  flags: "0x1"
                  locks: []
                  revision: 2
                outputs:
                  output:
                    id: photo
                    kind: image
                    width: 640
                    height: 480
                    format: U8
                    colorSpec: null
                    byteLength: 307200
                    planes:
                      - width: 640
                        height: 480
                        rowBytes: 640
                        offset: 0
                        pixelType: U8
                    view: null
                    memory: null
                    backends:
                      - CPU
                    flags: "0x1"
                    locks: []
                    revision: 2
                backend: CPU
                conversions: []
                milliseconds: 0.42
              schema:
                $ref: "#/components/schemas/ImageResult"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
        "404":
          $ref: "#/components/responses/NotFound"
        "408":
          $ref: "#/components/responses/RequestTimeout"
        "409":
          $ref: "#/components/responses/Conflict"
        "413":
          $ref: "#/components/responses/ContentTooLarge"
        "415":
          $ref: "#/components/responses/UnsupportedMediaType"
        "422":
          $ref: "#/components/responses/Unprocessable"
        "423":
          $ref: "#/components/responses/Locked"
        "500":
          $ref: "#/components/responses/InternalError"
        "501":
          $ref: "#/components/responses/NotImplemented"
        "503":
          $ref: "#/components/responses/Unavailable"
        "507":
          $ref: "#/components/responses/InsufficientStorage"
  /v1/contexts/{context}/operations/canny:
    post:
      operationId: runCanny
      tags:
        - Operations
      summary: Find edges with Canny's detector
      description: VPI has it on CPU or CUDA.
      parameters:
        - schema:
            type: string
            pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
            description: The context's id.
            example: global
          required: true
          description: The context's id.
          name: context
          in: path
      requestBody:
        required: true
        content:
          application/json:
            example:
              input: photo
              output: result
              weak: 50
              strong: 150
            schema:
              $ref: "#/components/schemas/CannyRequest"
      responses:
        "200":
          description: The work is done.
          content:
            application/json:
              example:
                output:
                  id: photo
                  kind: image
                  width: 640
                  height: 480
                  format: U8
                  colorSpec: null
                  byteLength: 307200
                  planes:
                    - width: 640
                      height: 480
                      rowBytes: 640
                      offset: 0
                      pixelType: U8
                  view: null
                  memory: null
                  backends:
                    - CPU
                  flags: "0x1"
                  locks: []
                  revision: 2
                outputs:
                  output:
                    id: photo
                    kind: image
                    width: 640
                    height: 480
                    format: U8
                    colorSpec: null
                    byteLength: 307200
                    planes:
                      - width: 640
                        height: 480
                        rowBytes: 640
                        offset: 0
                        pixelType: U8
                    view: null
                    memory: null
                    backends:
                      - CPU
                    flags: "0x1"
                    locks: []
                    revision: 2
                backend: CPU
                conversions: []
                milliseconds: 0.42
              schema:
                $ref: "#/components/schemas/ImageResult"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
        "404":
          $ref: "#/components/responses/NotFound"
        "408":
          $ref: "#/components/responses/RequestTimeout"
        "409":
          $ref: "#/components/responses/Conflict"
        "413":
          $ref: "#/components/responses/ContentTooLarge"
        "415":
          $ref: "#/components/responses/UnsupportedMediaType"
        "422":
          $ref: "#/components/responses/Unprocessable"
        "423":
          $ref: "#/components/responses/Locked"
        "500":
          $ref: "#/components/responses/InternalError"
        "501":
          $ref: "#/components/responses/NotImplemented"
        "503":
          $ref: "#/components/responses/Unavailable"
        "507":
          $ref: "#/components/responses/InsufficientStorage"
  /v1/contexts/{context}/operations/stats:
    post:
      operationId: runStats
      tags:
        - Operations
      summary: Measure the mean and variance of each channel
      description: VPI has it on CPU or CUDA.
      parameters:
        - schema:
            type: string
            pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
            description: The context's id.
            example: global
          required: true
          description: The context's id.
          name: context
          in: path
      requestBody:
        required: true
        content:
          application/json:
            example:
              input: photo
              output: result
            schema:
              $ref: "#/components/schemas/StatsRequest"
      responses:
        "200":
          description: The work is done.
          content:
            application/json:
              example:
                output:
                  id: corners
                  kind: array
                  type: KEYPOINT_F32
                  size: 212
                  capacity: 1000
                  strideBytes: 8
                  elementBytes: 8
                  memory: null
                  backends:
                    - CPU
                  flags: "0x1"
                  locks: []
                  revision: 2
                outputs:
                  output:
                    id: corners
                    kind: array
                    type: KEYPOINT_F32
                    size: 212
                    capacity: 1000
                    strideBytes: 8
                    elementBytes: 8
                    memory: null
                    backends:
                      - CPU
                    flags: "0x1"
                    locks: []
                    revision: 2
                backend: CPU
                conversions: []
                milliseconds: 0.42
                truncated: false
              schema:
                $ref: "#/components/schemas/ArrayResult"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
        "404":
          $ref: "#/components/responses/NotFound"
        "408":
          $ref: "#/components/responses/RequestTimeout"
        "409":
          $ref: "#/components/responses/Conflict"
        "413":
          $ref: "#/components/responses/ContentTooLarge"
        "415":
          $ref: "#/components/responses/UnsupportedMediaType"
        "422":
          $ref: "#/components/responses/Unprocessable"
        "423":
          $ref: "#/components/responses/Locked"
        "500":
          $ref: "#/components/responses/InternalError"
        "501":
          $ref: "#/components/responses/NotImplemented"
        "503":
          $ref: "#/components/responses/Unavailable"
        "507":
          $ref: "#/components/responses/InsufficientStorage"
  /v1/contexts/{context}/operations/min-max:
    post:
      operationId: runMinMax
      tags:
        - Operations
      summary: Find the pixels with the lowest or the highest value
      description: VPI has it on CPU or CUDA.
      parameters:
        - schema:
            type: string
            pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
            description: The context's id.
            example: global
          required: true
          description: The context's id.
          name: context
          in: path
      requestBody:
        required: true
        content:
          application/json:
            example:
              input: photo
              output: result
              find: MAX
            schema:
              $ref: "#/components/schemas/MinMaxRequest"
      responses:
        "200":
          description: The work is done.
          content:
            application/json:
              example:
                output:
                  id: corners
                  kind: array
                  type: KEYPOINT_F32
                  size: 212
                  capacity: 1000
                  strideBytes: 8
                  elementBytes: 8
                  memory: null
                  backends:
                    - CPU
                  flags: "0x1"
                  locks: []
                  revision: 2
                outputs:
                  output:
                    id: corners
                    kind: array
                    type: KEYPOINT_F32
                    size: 212
                    capacity: 1000
                    strideBytes: 8
                    elementBytes: 8
                    memory: null
                    backends:
                      - CPU
                    flags: "0x1"
                    locks: []
                    revision: 2
                backend: CPU
                conversions: []
                milliseconds: 0.42
                truncated: false
              schema:
                $ref: "#/components/schemas/ArrayResult"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
        "404":
          $ref: "#/components/responses/NotFound"
        "408":
          $ref: "#/components/responses/RequestTimeout"
        "409":
          $ref: "#/components/responses/Conflict"
        "413":
          $ref: "#/components/responses/ContentTooLarge"
        "415":
          $ref: "#/components/responses/UnsupportedMediaType"
        "422":
          $ref: "#/components/responses/Unprocessable"
        "423":
          $ref: "#/components/responses/Locked"
        "500":
          $ref: "#/components/responses/InternalError"
        "501":
          $ref: "#/components/responses/NotImplemented"
        "503":
          $ref: "#/components/responses/Unavailable"
        "507":
          $ref: "#/components/responses/InsufficientStorage"
  /v1/contexts/{context}/operations/warp-perspective:
    post:
      operationId: runWarpPerspective
      tags:
        - Operations
      summary: Warp an image with a homography
      description: VPI has it on CPU, CUDA or VIC.
      parameters:
        - schema:
            type: string
            pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
            description: The context's id.
            example: global
          required: true
          description: The context's id.
          name: context
          in: path
      requestBody:
        required: true
        content:
          application/json:
            example:
              input: photo
              output: result
              matrix:
                - - 0.9
                  - 0.1
                  - 10
                - - -0.1
                  - 0.9
                  - 30
                - - 0
                  - 0.0002
                  - 1
            schema:
              $ref: "#/components/schemas/WarpPerspectiveRequest"
      responses:
        "200":
          description: The work is done.
          content:
            application/json:
              example:
                output:
                  id: photo
                  kind: image
                  width: 640
                  height: 480
                  format: U8
                  colorSpec: null
                  byteLength: 307200
                  planes:
                    - width: 640
                      height: 480
                      rowBytes: 640
                      offset: 0
                      pixelType: U8
                  view: null
                  memory: null
                  backends:
                    - CPU
                  flags: "0x1"
                  locks: []
                  revision: 2
                outputs:
                  output:
                    id: photo
                    kind: image
                    width: 640
                    height: 480
                    format: U8
                    colorSpec: null
                    byteLength: 307200
                    planes:
                      - width: 640
                        height: 480
                        rowBytes: 640
                        offset: 0
                        pixelType: U8
                    view: null
                    memory: null
                    backends:
                      - CPU
                    flags: "0x1"
                    locks: []
                    revision: 2
                backend: CPU
                conversions: []
                milliseconds: 0.42
              schema:
                $ref: "#/components/schemas/ImageResult"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
        "404":
          $ref: "#/components/responses/NotFound"
        "408":
          $ref: "#/components/responses/RequestTimeout"
        "409":
          $ref: "#/components/responses/Conflict"
        "413":
          $ref: "#/components/responses/ContentTooLarge"
        "415":
          $ref: "#/components/responses/UnsupportedMediaType"
        "422":
          $ref: "#/components/responses/Unprocessable"
        "423":
          $ref: "#/components/responses/Locked"
        "500":
          $ref: "#/components/responses/InternalError"
        "501":
          $ref: "#/components/responses/NotImplemented"
        "503":
          $ref: "#/components/responses/Unavailable"
        "507":
          $ref: "#/components/responses/InsufficientStorage"
  /v1/contexts/{context}/operations/remap:
    post:
      operationId: runRemap
      tags:
        - Operations
      summary: Move pixels to where a map says
      description: VPI has it on CPU, CUDA or VIC.
      parameters:
        - schema:
            type: string
            pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
            description: The context's id.
            example: global
          required: true
          description: The context's id.
          name: context
          in: path
      requestBody:
        required: true
        content:
          application/json:
            example:
              input: photo
              output: result
              map: map
            schema:
              $ref: "#/components/schemas/RemapRequest"
      responses:
        "200":
          description: The work is done.
          content:
            application/json:
              example:
                output:
                  id: photo
                  kind: image
                  width: 640
                  height: 480
                  format: U8
                  colorSpec: null
                  byteLength: 307200
                  planes:
                    - width: 640
                      height: 480
                      rowBytes: 640
                      offset: 0
                      pixelType: U8
                  view: null
                  memory: null
                  backends:
                    - CPU
                  flags: "0x1"
                  locks: []
                  revision: 2
                outputs:
                  output:
                    id: photo
                    kind: image
                    width: 640
                    height: 480
                    format: U8
                    colorSpec: null
                    byteLength: 307200
                    planes:
                      - width: 640
                        height: 480
                        rowBytes: 640
                        offset: 0
                        pixelType: U8
                    view: null
                    memory: null
                    backends:
                      - CPU
                    flags: "0x1"
                    locks: []
                    revision: 2
                backend: CPU
                conversions: []
                milliseconds: 0.42
              schema:
                $ref: "#/components/schemas/ImageResult"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
        "404":
          $ref: "#/components/responses/NotFound"
        "408":
          $ref: "#/components/responses/RequestTimeout"
        "409":
          $ref: "#/components/responses/Conflict"
        "413":
          $ref: "#/components/responses/ContentTooLarge"
        "415":
          $ref: "#/components/responses/UnsupportedMediaType"
        "422":
          $ref: "#/components/responses/Unprocessable"
        "423":
          $ref: "#/components/responses/Locked"
        "500":
          $ref: "#/components/responses/InternalError"
        "501":
          $ref: "#/components/responses/NotImplemented"
        "503":
          $ref: "#/components/responses/Unavailable"
        "507":
          $ref: "#/components/responses/InsufficientStorage"
  /v1/contexts/{context}/operations/undistort:
    post:
      operationId: runUndistort
      tags:
        - Operations
      summary: Correct a lens's distortion
      description: VPI has it on CPU, CUDA or VIC.
      parameters:
        - schema:
            type: string
            pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
            description: The context's id.
            example: global
          required: true
          description: The context's id.
          name: context
          in: path
      requestBody:
        required: true
        content:
          application/json:
            example:
              input: photo
              output: result
              cameraMatrix:
                - - 600
                  - 0
                  - 320
                - - 0
                  - 600
                  - 240
                - - 0
                  - 0
                  - 1
              coefficients:
                - -0.3
                - 0.1
                - 0
                - 0
                - 0
            schema:
              $ref: "#/components/schemas/UndistortRequest"
      responses:
        "200":
          description: The work is done.
          content:
            application/json:
              example:
                output:
                  id: photo
                  kind: image
                  width: 640
                  height: 480
                  format: U8
                  colorSpec: null
                  byteLength: 307200
                  planes:
                    - width: 640
                      height: 480
                      rowBytes: 640
                      offset: 0
                      pixelType: U8
                  view: null
                  memory: null
                  backends:
                    - CPU
                  flags: "0x1"
                  locks: []
                  revision: 2
                outputs:
                  output:
                    id: photo
                    kind: image
                    width: 640
                    height: 480
                    format: U8
                    colorSpec: null
                    byteLength: 307200
                    planes:
                      - width: 640
                        height: 480
                        rowBytes: 640
                        offset: 0
                        pixelType: U8
                    view: null
                    memory: null
                    backends:
                      - CPU
                    flags: "0x1"
                    locks: []
                    revision: 2
                backend: CPU
                conversions: []
                milliseconds: 0.42
              schema:
                $ref: "#/components/schemas/ImageResult"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
        "404":
          $ref: "#/components/responses/NotFound"
        "408":
          $ref: "#/components/responses/RequestTimeout"
        "409":
          $ref: "#/components/responses/Conflict"
        "413":
          $ref: "#/components/responses/ContentTooLarge"
        "415":
          $ref: "#/components/responses/UnsupportedMediaType"
        "422":
          $ref: "#/components/responses/Unprocessable"
        "423":
          $ref: "#/components/responses/Locked"
        "500":
          $ref: "#/components/responses/InternalError"
        "501":
          $ref: "#/components/responses/NotImplemented"
        "503":
          $ref: "#/components/responses/Unavailable"
        "507":
          $ref: "#/components/responses/InsufficientStorage"
  /v1/contexts/{context}/operations/harris-corners:
    post:
      operationId: runHarrisCorners
      tags:
        - Operations
      summary: Find corners that are good to track, with Harris's detector
      description: VPI has it on CPU or CUDA.
      parameters:
        - schema:
            type: string
            pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
            description: The context's id.
            example: global
          required: true
          description: The context's id.
          name: context
          in: path
      requestBody:
        required: true
        content:
          application/json:
            example:
              input: photo
              output: result
              capacity: 500
            schema:
              $ref: "#/components/schemas/HarrisCornersRequest"
      responses:
        "200":
          description: The work is done.
          content:
            application/json:
              example:
                output:
                  id: corners
                  kind: array
                  type: KEYPOINT_F32
                  size: 212
                  capacity: 1000
                  strideBytes: 8
                  elementBytes: 8
                  memory: null
                  backends:
                    - CPU
                  flags: "0x1"
                  locks: []
                  revision: 2
                outputs:
                  output:
                    id: corners
                    kind: array
                    type: KEYPOINT_F32
                    size: 212
                    capacity: 1000
                    strideBytes: 8
                    elementBytes: 8
                    memory: null
                    backends:
                      - CPU
                    flags: "0x1"
                    locks: []
                    revision: 2
                backend: CPU
                conversions: []
                milliseconds: 0.42
                truncated: false
              schema:
                $ref: "#/components/schemas/ArrayResult"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
        "404":
          $ref: "#/components/responses/NotFound"
        "408":
          $ref: "#/components/responses/RequestTimeout"
        "409":
          $ref: "#/components/responses/Conflict"
        "413":
          $ref: "#/components/responses/ContentTooLarge"
        "415":
          $ref: "#/components/responses/UnsupportedMediaType"
        "422":
          $ref: "#/components/responses/Unprocessable"
        "423":
          $ref: "#/components/responses/Locked"
        "500":
          $ref: "#/components/responses/InternalError"
        "501":
          $ref: "#/components/responses/NotImplemented"
        "503":
          $ref: "#/components/responses/Unavailable"
        "507":
          $ref: "#/components/responses/InsufficientStorage"
  /v1/contexts/{context}/operations/optical-flow:
    post:
      operationId: runOpticalFlow
      tags:
        - Operations
      summary: Follow points from one frame to the next, with pyramidal Lucas-Kanade
      description: VPI has it on CPU or CUDA.
      parameters:
        - schema:
            type: string
            pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
            description: The context's id.
            example: global
          required: true
          description: The context's id.
          name: context
          in: path
      requestBody:
        required: true
        content:
          application/json:
            example:
              input: photo
              output: result
              points: corners
            schema:
              $ref: "#/components/schemas/OpticalFlowRequest"
      responses:
        "200":
          description: The work is done.
          content:
            application/json:
              example:
                output:
                  id: corners
                  kind: array
                  type: KEYPOINT_F32
                  size: 212
                  capacity: 1000
                  strideBytes: 8
                  elementBytes: 8
                  memory: null
                  backends:
                    - CPU
                  flags: "0x1"
                  locks: []
                  revision: 2
                outputs:
                  output:
                    id: corners
                    kind: array
                    type: KEYPOINT_F32
                    size: 212
                    capacity: 1000
                    strideBytes: 8
                    elementBytes: 8
                    memory: null
                    backends:
                      - CPU
                    flags: "0x1"
                    locks: []
                    revision: 2
                backend: CPU
                conversions: []
                milliseconds: 0.42
                truncated: false
              schema:
                $ref: "#/components/schemas/ArrayResult"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
        "404":
          $ref: "#/components/responses/NotFound"
        "408":
          $ref: "#/components/responses/RequestTimeout"
        "409":
          $ref: "#/components/responses/Conflict"
        "413":
          $ref: "#/components/responses/ContentTooLarge"
        "415":
          $ref: "#/components/responses/UnsupportedMediaType"
        "422":
          $ref: "#/components/responses/Unprocessable"
        "423":
          $ref: "#/components/responses/Locked"
        "500":
          $ref: "#/components/responses/InternalError"
        "501":
          $ref: "#/components/responses/NotImplemented"
        "503":
          $ref: "#/components/responses/Unavailable"
        "507":
          $ref: "#/components/responses/InsufficientStorage"
  /v1/contexts/{context}/operations/orb:
    post:
      operationId: runOrb
      tags:
        - Operations
      summary: Find and describe features that can be matched between pictures
      description: VPI has it on CPU or CUDA.
      parameters:
        - schema:
            type: string
            pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
            description: The context's id.
            example: global
          required: true
          description: The context's id.
          name: context
          in: path
      requestBody:
        required: true
        content:
          application/json:
            example:
              input: photo
              output: result
              descriptors: descriptors
              maxFeatures: 500
            schema:
              $ref: "#/components/schemas/OrbRequest"
      responses:
        "200":
          description: The work is done.
          content:
            application/json:
              example:
                output:
                  id: corners
                  kind: array
                  type: KEYPOINT_F32
                  size: 212
                  capacity: 1000
                  strideBytes: 8
                  elementBytes: 8
                  memory: null
                  backends:
                    - CPU
                  flags: "0x1"
                  locks: []
                  revision: 2
                outputs:
                  output:
                    id: corners
                    kind: array
                    type: KEYPOINT_F32
                    size: 212
                    capacity: 1000
                    strideBytes: 8
                    elementBytes: 8
                    memory: null
                    backends:
                      - CPU
                    flags: "0x1"
                    locks: []
                    revision: 2
                backend: CPU
                conversions: []
                milliseconds: 0.42
                truncated: false
              schema:
                $ref: "#/components/schemas/ArrayResult"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
        "404":
          $ref: "#/components/responses/NotFound"
        "408":
          $ref: "#/components/responses/RequestTimeout"
        "409":
          $ref: "#/components/responses/Conflict"
        "413":
          $ref: "#/components/responses/ContentTooLarge"
        "415":
          $ref: "#/components/responses/UnsupportedMediaType"
        "422":
          $ref: "#/components/responses/Unprocessable"
        "423":
          $ref: "#/components/responses/Locked"
        "500":
          $ref: "#/components/responses/InternalError"
        "501":
          $ref: "#/components/responses/NotImplemented"
        "503":
          $ref: "#/components/responses/Unavailable"
        "507":
          $ref: "#/components/responses/InsufficientStorage"
  /v1/contexts/{context}/operations/match:
    post:
      operationId: runMatch
      tags:
        - Operations
      summary: Find each descriptor's nearest among others
      description: VPI has it on CPU or CUDA.
      parameters:
        - schema:
            type: string
            pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
            description: The context's id.
            example: global
          required: true
          description: The context's id.
          name: context
          in: path
      requestBody:
        required: true
        content:
          application/json:
            example:
              input: photo
              output: result
              reference: descriptors
              crossCheck: true
            schema:
              $ref: "#/components/schemas/MatchRequest"
      responses:
        "200":
          description: The work is done.
          content:
            application/json:
              example:
                output:
                  id: corners
                  kind: array
                  type: KEYPOINT_F32
                  size: 212
                  capacity: 1000
                  strideBytes: 8
                  elementBytes: 8
                  memory: null
                  backends:
                    - CPU
                  flags: "0x1"
                  locks: []
                  revision: 2
                outputs:
                  output:
                    id: corners
                    kind: array
                    type: KEYPOINT_F32
                    size: 212
                    capacity: 1000
                    strideBytes: 8
                    elementBytes: 8
                    memory: null
                    backends:
                      - CPU
                    flags: "0x1"
                    locks: []
                    revision: 2
                backend: CPU
                conversions: []
                milliseconds: 0.42
                truncated: false
              schema:
                $ref: "#/components/schemas/ArrayResult"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
        "404":
          $ref: "#/components/responses/NotFound"
        "408":
          $ref: "#/components/responses/RequestTimeout"
        "409":
          $ref: "#/components/responses/Conflict"
        "413":
          $ref: "#/components/responses/ContentTooLarge"
        "415":
          $ref: "#/components/responses/UnsupportedMediaType"
        "422":
          $ref: "#/components/responses/Unprocessable"
        "423":
          $ref: "#/components/responses/Locked"
        "500":
          $ref: "#/components/responses/InternalError"
        "501":
          $ref: "#/components/responses/NotImplemented"
        "503":
          $ref: "#/components/responses/Unavailable"
        "507":
          $ref: "#/components/responses/InsufficientStorage"
  /v1/contexts/{context}/operations/estimate-transform:
    post:
      operationId: runEstimateTransform
      tags:
        - Operations
      summary: Find the transform that takes points to their partners
      description: VPI has it on CPU.
      parameters:
        - schema:
            type: string
            pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
            description: The context's id.
            example: global
          required: true
          description: The context's id.
          name: context
          in: path
      requestBody:
        required: true
        content:
          application/json:
            example:
              input: photo
              output: result
              target: keypoints
            schema:
              $ref: "#/components/schemas/EstimateTransformRequest"
      responses:
        "200":
          description: The work is done.
          content:
            application/json:
              example:
                output:
                  id: corners
                  kind: array
                  type: KEYPOINT_F32
                  size: 212
                  capacity: 1000
                  strideBytes: 8
                  elementBytes: 8
                  memory: null
                  backends:
                    - CPU
                  flags: "0x1"
                  locks: []
                  revision: 2
                outputs:
                  output:
                    id: corners
                    kind: array
                    type: KEYPOINT_F32
                    size: 212
                    capacity: 1000
                    strideBytes: 8
                    elementBytes: 8
                    memory: null
                    backends:
                      - CPU
                    flags: "0x1"
                    locks: []
                    revision: 2
                backend: CPU
                conversions: []
                milliseconds: 0.42
                truncated: false
              schema:
                $ref: "#/components/schemas/ArrayResult"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
        "404":
          $ref: "#/components/responses/NotFound"
        "408":
          $ref: "#/components/responses/RequestTimeout"
        "409":
          $ref: "#/components/responses/Conflict"
        "413":
          $ref: "#/components/responses/ContentTooLarge"
        "415":
          $ref: "#/components/responses/UnsupportedMediaType"
        "422":
          $ref: "#/components/responses/Unprocessable"
        "423":
          $ref: "#/components/responses/Locked"
        "500":
          $ref: "#/components/responses/InternalError"
        "501":
          $ref: "#/components/responses/NotImplemented"
        "503":
          $ref: "#/components/responses/Unavailable"
        "507":
          $ref: "#/components/responses/InsufficientStorage"
  /v1/contexts/{context}/operations/apriltags:
    post:
      operationId: runApriltags
      tags:
        - Operations
      summary: Find AprilTags
      description: VPI has it on CPU or PVA.
      parameters:
        - schema:
            type: string
            pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
            description: The context's id.
            example: global
          required: true
          description: The context's id.
          name: context
          in: path
      requestBody:
        required: true
        content:
          application/json:
            example:
              input: photo
              output: result
              family: 36H11
            schema:
              $ref: "#/components/schemas/ApriltagsRequest"
      responses:
        "200":
          description: The work is done.
          content:
            application/json:
              example:
                output:
                  id: corners
                  kind: array
                  type: KEYPOINT_F32
                  size: 212
                  capacity: 1000
                  strideBytes: 8
                  elementBytes: 8
                  memory: null
                  backends:
                    - CPU
                  flags: "0x1"
                  locks: []
                  revision: 2
                outputs:
                  output:
                    id: corners
                    kind: array
                    type: KEYPOINT_F32
                    size: 212
                    capacity: 1000
                    strideBytes: 8
                    elementBytes: 8
                    memory: null
                    backends:
                      - CPU
                    flags: "0x1"
                    locks: []
                    revision: 2
                backend: CPU
                conversions: []
                milliseconds: 0.42
                truncated: false
              schema:
                $ref: "#/components/schemas/ArrayResult"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
        "404":
          $ref: "#/components/responses/NotFound"
        "408":
          $ref: "#/components/responses/RequestTimeout"
        "409":
          $ref: "#/components/responses/Conflict"
        "413":
          $ref: "#/components/responses/ContentTooLarge"
        "415":
          $ref: "#/components/responses/UnsupportedMediaType"
        "422":
          $ref: "#/components/responses/Unprocessable"
        "423":
          $ref: "#/components/responses/Locked"
        "500":
          $ref: "#/components/responses/InternalError"
        "501":
          $ref: "#/components/responses/NotImplemented"
        "503":
          $ref: "#/components/responses/Unavailable"
        "507":
          $ref: "#/components/responses/InsufficientStorage"
  /v1/contexts/{context}/operations/tag-poses:
    post:
      operationId: runTagPoses
      tags:
        - Operations
      summary: Find where AprilTags are in space
      description: VPI has it on CPU.
      parameters:
        - schema:
            type: string
            pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
            description: The context's id.
            example: global
          required: true
          description: The context's id.
          name: context
          in: path
      requestBody:
        required: true
        content:
          application/json:
            example:
              input: photo
              output: result
              cameraMatrix:
                - - 600
                  - 0
                  - 320
                - - 0
                  - 600
                  - 240
                - - 0
                  - 0
                  - 1
              tagSize: 0.16
            schema:
              $ref: "#/components/schemas/TagPosesRequest"
      responses:
        "200":
          description: The work is done.
          content:
            application/json:
              example:
                output:
                  id: corners
                  kind: array
                  type: KEYPOINT_F32
                  size: 212
                  capacity: 1000
                  strideBytes: 8
                  elementBytes: 8
                  memory: null
                  backends:
                    - CPU
                  flags: "0x1"
                  locks: []
                  revision: 2
                outputs:
                  output:
                    id: corners
                    kind: array
                    type: KEYPOINT_F32
                    size: 212
                    capacity: 1000
                    strideBytes: 8
                    elementBytes: 8
                    memory: null
                    backends:
                      - CPU
                    flags: "0x1"
                    locks: []
                    revision: 2
                backend: CPU
                conversions: []
                milliseconds: 0.42
                truncated: false
              schema:
                $ref: "#/components/schemas/ArrayResult"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
        "404":
          $ref: "#/components/responses/NotFound"
        "408":
          $ref: "#/components/responses/RequestTimeout"
        "409":
          $ref: "#/components/responses/Conflict"
        "413":
          $ref: "#/components/responses/ContentTooLarge"
        "415":
          $ref: "#/components/responses/UnsupportedMediaType"
        "422":
          $ref: "#/components/responses/Unprocessable"
        "423":
          $ref: "#/components/responses/Locked"
        "500":
          $ref: "#/components/responses/InternalError"
        "501":
          $ref: "#/components/responses/NotImplemented"
        "503":
          $ref: "#/components/responses/Unavailable"
        "507":
          $ref: "#/components/responses/InsufficientStorage"
  /v1/contexts/{context}/operations/stereo:
    post:
      operationId: runStereo
      tags:
        - Operations
      summary: Find the disparities of a rectified stereo pair
      description: VPI has it on CUDA.
      parameters:
        - schema:
            type: string
            pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
            description: The context's id.
            example: global
          required: true
          description: The context's id.
          name: context
          in: path
      requestBody:
        required: true
        content:
          application/json:
            example:
              input: photo
              output: result
              right: right
              maxDisparity: 64
            schema:
              $ref: "#/components/schemas/StereoRequest"
      responses:
        "200":
          description: The work is done.
          content:
            application/json:
              example:
                output:
                  id: photo
                  kind: image
                  width: 640
                  height: 480
                  format: U8
                  colorSpec: null
                  byteLength: 307200
                  planes:
                    - width: 640
                      height: 480
                      rowBytes: 640
                      offset: 0
                      pixelType: U8
                  view: null
                  memory: null
                  backends:
                    - CPU
                  flags: "0x1"
                  locks: []
                  revision: 2
                outputs:
                  output:
                    id: photo
                    kind: image
                    width: 640
                    height: 480
                    format: U8
                    colorSpec: null
                    byteLength: 307200
                    planes:
                      - width: 640
                        height: 480
                        rowBytes: 640
                        offset: 0
                        pixelType: U8
                    view: null
                    memory: null
                    backends:
                      - CPU
                    flags: "0x1"
                    locks: []
                    revision: 2
                backend: CPU
                conversions: []
                milliseconds: 0.42
              schema:
                $ref: "#/components/schemas/ImageResult"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
        "404":
          $ref: "#/components/responses/NotFound"
        "408":
          $ref: "#/components/responses/RequestTimeout"
        "409":
          $ref: "#/components/responses/Conflict"
        "413":
          $ref: "#/components/responses/ContentTooLarge"
        "415":
          $ref: "#/components/responses/UnsupportedMediaType"
        "422":
          $ref: "#/components/responses/Unprocessable"
        "423":
          $ref: "#/components/responses/Locked"
        "500":
          $ref: "#/components/responses/InternalError"
        "501":
          $ref: "#/components/responses/NotImplemented"
        "503":
          $ref: "#/components/responses/Unavailable"
        "507":
          $ref: "#/components/responses/InsufficientStorage"
  /v1/contexts/{context}/operations/subtract-background:
    post:
      operationId: runSubtractBackground
      tags:
        - Operations
      summary: Mark what moves before a fixed camera
      description: VPI has it on CPU or CUDA.
      parameters:
        - schema:
            type: string
            pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
            description: The context's id.
            example: global
          required: true
          description: The context's id.
          name: context
          in: path
      requestBody:
        required: true
        content:
          application/json:
            example:
              input: photo
              output: result
              learningRate: 0.01
            schema:
              $ref: "#/components/schemas/SubtractBackgroundRequest"
      responses:
        "200":
          description: The work is done.
          content:
            application/json:
              example:
                output:
                  id: photo
                  kind: image
                  width: 640
                  height: 480
                  format: U8
                  colorSpec: null
                  byteLength: 307200
                  planes:
                    - width: 640
                      height: 480
                      rowBytes: 640
                      offset: 0
                      pixelType: U8
                  view: null
                  memory: null
                  backends:
                    - CPU
                  flags: "0x1"
                  locks: []
                  revision: 2
                outputs:
                  output:
                    id: photo
                    kind: image
                    width: 640
                    height: 480
                    format: U8
                    colorSpec: null
                    byteLength: 307200
                    planes:
                      - width: 640
                        height: 480
                        rowBytes: 640
                        offset: 0
                        pixelType: U8
                    view: null
                    memory: null
                    backends:
                      - CPU
                    flags: "0x1"
                    locks: []
                    revision: 2
                backend: CPU
                conversions: []
                milliseconds: 0.42
              schema:
                $ref: "#/components/schemas/ImageResult"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
        "404":
          $ref: "#/components/responses/NotFound"
        "408":
          $ref: "#/components/responses/RequestTimeout"
        "409":
          $ref: "#/components/responses/Conflict"
        "413":
          $ref: "#/components/responses/ContentTooLarge"
        "415":
          $ref: "#/components/responses/UnsupportedMediaType"
        "422":
          $ref: "#/components/responses/Unprocessable"
        "423":
          $ref: "#/components/responses/Locked"
        "500":
          $ref: "#/components/responses/InternalError"
        "501":
          $ref: "#/components/responses/NotImplemented"
        "503":
          $ref: "#/components/responses/Unavailable"
        "507":
          $ref: "#/components/responses/InsufficientStorage"
  /v1/contexts/{context}/operations/denoise:
    post:
      operationId: runDenoise
      tags:
        - Operations
      summary: Reduce a video's noise with its earlier frames
      description: VPI has it on CUDA or VIC.
      parameters:
        - schema:
            type: string
            pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
            description: The context's id.
            example: global
          required: true
          description: The context's id.
          name: context
          in: path
      requestBody:
        required: true
        content:
          application/json:
            example:
              input: photo
              output: result
              strength: 0.8
            schema:
              $ref: "#/components/schemas/DenoiseRequest"
      responses:
        "200":
          description: The work is done.
          content:
            application/json:
              example:
                output:
                  id: photo
                  kind: image
                  width: 640
                  height: 480
                  format: U8
                  colorSpec: null
                  byteLength: 307200
                  planes:
                    - width: 640
                      height: 480
                      rowBytes: 640
                      offset: 0
                      pixelType: U8
                  view: null
                  memory: null
                  backends:
                    - CPU
                  flags: "0x1"
                  locks: []
                  revision: 2
                outputs:
                  output:
                    id: photo
                    kind: image
                    width: 640
                    height: 480
                    format: U8
                    colorSpec: null
                    byteLength: 307200
                    planes:
                      - width: 640
                        height: 480
                        rowBytes: 640
                        offset: 0
                        pixelType: U8
                    view: null
                    memory: null
                    backends:
                      - CPU
                    flags: "0x1"
                    locks: []
                    revision: 2
                backend: CPU
                conversions: []
                milliseconds: 0.42
              schema:
                $ref: "#/components/schemas/ImageResult"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
        "404":
          $ref: "#/components/responses/NotFound"
        "408":
          $ref: "#/components/responses/RequestTimeout"
        "409":
          $ref: "#/components/responses/Conflict"
        "413":
          $ref: "#/components/responses/ContentTooLarge"
        "415":
          $ref: "#/components/responses/UnsupportedMediaType"
        "422":
          $ref: "#/components/responses/Unprocessable"
        "423":
          $ref: "#/components/responses/Locked"
        "500":
          $ref: "#/components/responses/InternalError"
        "501":
          $ref: "#/components/responses/NotImplemented"
        "503":
          $ref: "#/components/responses/Unavailable"
        "507":
          $ref: "#/components/responses/InsufficientStorage"
  /v1/contexts/{context}/pipelines:
    post:
      operationId: runPipeline
      tags:
        - Operations
      summary: Run several operations in one go
      description: All steps are checked first, then submitted to one stream. A refused pipeline creates nothing.
      parameters:
        - schema:
            type: string
            pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
            description: The context's id.
            example: global
          required: true
          description: The context's id.
          name: context
          in: path
      requestBody:
        required: true
        content:
          application/json:
            example:
              steps:
                - op: convert
                  input: photo
                  output: grey
                  format: U8
                - op: fast-corners
                  input: grey
                  output: corners
            schema:
              $ref: "#/components/schemas/PipelineRequest"
      responses:
        "200":
          description: All steps are done.
          content:
            application/json:
              example:
                outputs:
                  - id: photo
                    kind: image
                    width: 640
                    height: 480
                    format: U8
                    colorSpec: null
                    byteLength: 307200
                    planes:
                      - width: 640
                        height: 480
                        rowBytes: 640
                        offset: 0
                        pixelType: U8
                    view: null
                    memory: null
                    backends:
                      - CPU
                    flags: "0x1"
                    locks: []
                    revision: 2
                  - id: corners
                    kind: array
                    type: KEYPOINT_F32
                    size: 212
                    capacity: 1000
                    strideBytes: 8
                    elementBytes: 8
                    memory: null
                    backends:
                      - CPU
                    flags: "0x1"
                    locks: []
                    revision: 2
                backends:
                  - CPU
                  - CPU
                conversions: []
                milliseconds: 0.9
                truncatedOutputs: []
              schema:
                $ref: "#/components/schemas/PipelineResult"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
        "404":
          $ref: "#/components/responses/NotFound"
        "408":
          $ref: "#/components/responses/RequestTimeout"
        "409":
          $ref: "#/components/responses/Conflict"
        "413":
          $ref: "#/components/responses/ContentTooLarge"
        "415":
          $ref: "#/components/responses/UnsupportedMediaType"
        "422":
          $ref: "#/components/responses/Unprocessable"
        "423":
          $ref: "#/components/responses/Locked"
        "500":
          $ref: "#/components/responses/InternalError"
        "501":
          $ref: "#/components/responses/NotImplemented"
        "503":
          $ref: "#/components/responses/Unavailable"
        "507":
          $ref: "#/components/responses/InsufficientStorage"
    get:
      operationId: listPipelines
      tags:
        - Pipelines
      summary: List the stored pipelines
      parameters:
        - schema:
            type: string
            pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
            description: The context's id.
            example: global
          required: true
          description: The context's id.
          name: context
          in: path
      responses:
        "200":
          description: The context's pipelines.
          content:
            application/json:
              example:
                items:
                  - id: corners
                    steps:
                      - op: rescale
                        input: camera
                        output: small
                        width: 960
                        height: 540
                      - op: fast-corners
                        input: small
                        output: corners
                    input: camera
                    live: true
                    runs: 1800
                    skipped: 2
                    failed: 0
                    lastError: null
                    fps: 30
                    milliseconds: 2.4
              schema:
                $ref: "#/components/schemas/StoredPipelineList"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
        "404":
          $ref: "#/components/responses/NotFound"
        "413":
          $ref: "#/components/responses/ContentTooLarge"
        "422":
          $ref: "#/components/responses/Unprocessable"
        "500":
          $ref: "#/components/responses/InternalError"
        "503":
          $ref: "#/components/responses/Unavailable"
  /v1/contexts/{context}/pipelines/{pipeline}:
    put:
      operationId: putPipeline
      tags:
        - Pipelines
      summary: Store a pipeline
      description: Its images need not exist yet, and its outputs are made anew when they no longer fit. A `live` one runs
        whenever its `input` changes, and takes the newest frame if it falls behind.
      parameters:
        - schema:
            type: string
            pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
            description: The context's id.
            example: global
          required: true
          description: The context's id.
          name: context
          in: path
        - schema:
            type: string
            pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
            description: The stored pipeline's id.
            example: tags
          required: true
          description: The stored pipeline's id.
          name: pipeline
          in: path
      requestBody:
        required: true
        content:
          application/json:
            example:
              live: true
              steps:
                - op: rescale
                  input: camera
                  output: small
                  width: 960
                  height: 540
                - op: fast-corners
                  input: small
                  output: corners
            schema:
              $ref: "#/components/schemas/StoredPipelineRequest"
      responses:
        "200":
          description: It has replaced the one with this id, and counts from zero.
          content:
            application/json:
              example:
                id: corners
                steps:
                  - op: rescale
                    input: camera
                    output: small
                    width: 960
                    height: 540
                  - op: fast-corners
                    input: small
                    output: corners
                input: camera
                live: true
                runs: 1800
                skipped: 2
                failed: 0
                lastError: null
                fps: 30
                milliseconds: 2.4
              schema:
                $ref: "#/components/schemas/StoredPipelineInfo"
        "201":
          description: The new pipeline.
          headers:
            Location:
              schema:
                type: string
                description: The path of the new resource.
              required: true
              description: The path of the new resource.
          content:
            application/json:
              example:
                id: corners
                steps:
                  - op: rescale
                    input: camera
                    output: small
                    width: 960
                    height: 540
                  - op: fast-corners
                    input: small
                    output: corners
                input: camera
                live: true
                runs: 1800
                skipped: 2
                failed: 0
                lastError: null
                fps: 30
                milliseconds: 2.4
              schema:
                $ref: "#/components/schemas/StoredPipelineInfo"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
        "404":
          $ref: "#/components/responses/NotFound"
        "408":
          $ref: "#/components/responses/RequestTimeout"
        "413":
          $ref: "#/components/responses/ContentTooLarge"
        "415":
          $ref: "#/components/responses/UnsupportedMediaType"
        "422":
          $ref: "#/components/responses/Unprocessable"
        "500":
          $ref: "#/components/responses/InternalError"
        "501":
          $ref: "#/components/responses/NotImplemented"
        "503":
          $ref: "#/components/responses/Unavailable"
        "507":
          $ref: "#/components/responses/InsufficientStorage"
    get:
      operationId: getPipeline
      tags:
        - Pipelines
      summary: Describe a stored pipeline
      parameters:
        - schema:
            type: string
            pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
            description: The context's id.
            example: global
          required: true
          description: The context's id.
          name: context
          in: path
        - schema:
            type: string
            pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
            description: The stored pipeline's id.
            example: tags
          required: true
          description: The stored pipeline's id.
          name: pipeline
          in: path
      responses:
        "200":
          description: Its steps, and how its runs have gone.
          content:
            application/json:
              example:
                id: corners
                steps:
                  - op: rescale
                    input: camera
                    output: small
                    width: 960
                    height: 540
                  - op: fast-corners
                    input: small
                    output: corners
                input: camera
                live: true
                runs: 1800
                skipped: 2
                failed: 0
                lastError: null
                fps: 30
                milliseconds: 2.4
              schema:
                $ref: "#/components/schemas/StoredPipelineInfo"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
        "404":
          $ref: "#/components/responses/NotFound"
        "422":
          $ref: "#/components/responses/Unprocessable"
        "500":
          $ref: "#/components/responses/InternalError"
        "503":
          $ref: "#/components/responses/Unavailable"
    delete:
      operationId: deletePipeline
      tags:
        - Pipelines
      summary: Delete a stored pipeline
      parameters:
        - schema:
            type: string
            pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
            description: The context's id.
            example: global
          required: true
          description: The context's id.
          name: context
          in: path
        - schema:
            type: string
            pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
            description: The stored pipeline's id.
            example: tags
          required: true
          description: The stored pipeline's id.
          name: pipeline
          in: path
      responses:
        "204":
          description: It is deleted. Its images and arrays stay.
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
        "404":
          $ref: "#/components/responses/NotFound"
        "422":
          $ref: "#/components/responses/Unprocessable"
        "500":
          $ref: "#/components/responses/InternalError"
        "503":
          $ref: "#/components/responses/Unavailable"
  /v1/contexts/{context}/pipelines/{pipeline}/run:
    post:
      operationId: runStoredPipeline
      tags:
        - Pipelines
      summary: Send a picture through a stored pipeline, and get its result
      description: The body is written to the pipeline's `input` as an upload would be; `width`, `height` and `format`
        describe a raw one. With no body, the steps run on what is there. Concurrent callers each get their own result.
      parameters:
        - schema:
            type: string
            pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
            description: The context's id.
            example: global
          required: true
          description: The context's id.
          name: context
          in: path
        - schema:
            type: string
            pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
            description: The stored pipeline's id.
            example: tags
          required: true
          description: The stored pipeline's id.
          name: pipeline
          in: path
        - schema:
            type: string
            pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
            description: The result to answer with. By default it is the last step's `output`.
          required: false
          description: The result to answer with. By default it is the last step's `output`.
          name: output
          in: query
        - schema:
            $ref: "#/components/schemas/Encoding"
          required: false
          description: The form of the data. It overrides `Accept` and `Content-Type`.
          name: as
          in: query
        - schema:
            type: integer
            minimum: 1
            maximum: 100
            description: Of a JPEG. The default is 90.
          required: false
          description: Of a JPEG. The default is 90.
          name: quality
          in: query
        - schema:
            type: boolean
            description: Compress the response with a coding from `Accept-Encoding`.
          required: false
          description: Compress the response with a coding from `Accept-Encoding`.
          name: compress
          in: query
        - schema:
            type: integer
            minimum: 1
            maximum: 2147483647
            description: Of raw pixels.
          required: false
          description: Of raw pixels.
          name: width
          in: query
        - schema:
            type: integer
            minimum: 1
            maximum: 2147483647
            description: Of raw pixels.
          required: false
          description: Of raw pixels.
          name: height
          in: query
        - schema:
            type: string
            description: An `ImageFormat`, or a name of ffmpeg, GStreamer, V4L2 or ROS, such as `yuv420p`, `BGRx` or `mono16`.
            example: U8
          required: false
          description: An `ImageFormat`, or a name of ffmpeg, GStreamer, V4L2 or ROS, such as `yuv420p`, `BGRx` or `mono16`.
          name: format
          in: query
        - schema:
            type: integer
            minimum: 1
            maximum: 2147483647
            description: The rows of a raw body are so many bytes apart.
          required: false
          description: The rows of a raw body are so many bytes apart.
          name: pitch
          in: query
        - schema:
            $ref: "#/components/schemas/ColorSpec"
          required: false
          description: How samples stand for colours.
          name: colorSpec
          in: query
        - schema:
            type: array
            items:
              $ref: "#/components/schemas/Backend"
            description: The image gets these backends besides CPU.
          required: false
          description: The image gets these backends besides CPU.
          style: form
          explode: false
          name: backends
          in: query
      requestBody:
        required: false
        description: Bytes, whose start tells what they are. `Content-Type` may also be `application/x-npy`, `image/png`,
          `image/jpeg` or `image/tiff`.
        content:
          application/octet-stream:
            schema:
              type: string
              format: binary
      responses:
        "200":
          description: The data of `output`, in the encoding that `as` or `Accept` names, with a download's headers.
          content:
            application/octet-stream:
              schema:
                type: string
                format: binary
            application/x-npy:
              schema:
                type: string
                format: binary
            image/png:
              schema:
                type: string
                format: binary
            image/jpeg:
              schema:
                type: string
                format: binary
            image/tiff:
              schema:
                type: string
                format: binary
            application/*:
              example:
                - x: 1.5
                  "y": 2
              schema:
                $ref: "#/components/schemas/ArrayElements"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
        "404":
          $ref: "#/components/responses/NotFound"
        "406":
          $ref: "#/components/responses/NotAcceptable"
        "408":
          $ref: "#/components/responses/RequestTimeout"
        "409":
          $ref: "#/components/responses/Conflict"
        "413":
          $ref: "#/components/responses/ContentTooLarge"
        "415":
          $ref: "#/components/responses/UnsupportedMediaType"
        "422":
          $ref: "#/components/responses/Unprocessable"
        "423":
          $ref: "#/components/responses/Locked"
        "500":
          $ref: "#/components/responses/InternalError"
        "501":
          $ref: "#/components/responses/NotImplemented"
        "503":
          $ref: "#/components/responses/Unavailable"
        "507":
          $ref: "#/components/responses/InsufficientStorage"
    put:
      operationId: runStoredPipelineWithPut
      tags:
        - Pipelines
      summary: Send a picture through a stored pipeline, and get its result
      description: The same as POST, for `curl -T`.
      parameters:
        - schema:
            type: string
            pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
            description: The context's id.
            example: global
          required: true
          description: The context's id.
          name: context
          in: path
        - schema:
            type: string
            pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
            description: The stored pipeline's id.
            example: tags
          required: true
          description: The stored pipeline's id.
          name: pipeline
          in: path
        - schema:
            type: string
            pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
            description: The result to answer with. By default it is the last step's `output`.
          required: false
          description: The result to answer with. By default it is the last step's `output`.
          name: output
          in: query
        - schema:
            $ref: "#/components/schemas/Encoding"
          required: false
          description: The form of the data. It overrides `Accept` and `Content-Type`.
          name: as
          in: query
        - schema:
            type: integer
            minimum: 1
            maximum: 100
            description: Of a JPEG. The default is 90.
          required: false
          description: Of a JPEG. The default is 90.
          name: quality
          in: query
        - schema:
            type: boolean
            description: Compress the response with a coding from `Accept-Encoding`.
          required: false
          description: Compress the response with a coding from `Accept-Encoding`.
          name: compress
          in: query
        - schema:
            type: integer
            minimum: 1
            maximum: 2147483647
            description: Of raw pixels.
          required: false
          description: Of raw pixels.
          name: width
          in: query
        - schema:
            type: integer
            minimum: 1
            maximum: 2147483647
            description: Of raw pixels.
          required: false
          description: Of raw pixels.
          name: height
          in: query
        - schema:
            type: string
            description: An `ImageFormat`, or a name of ffmpeg, GStreamer, V4L2 or ROS, such as `yuv420p`, `BGRx` or `mono16`.
            example: U8
          required: false
          description: An `ImageFormat`, or a name of ffmpeg, GStreamer, V4L2 or ROS, such as `yuv420p`, `BGRx` or `mono16`.
          name: format
          in: query
        - schema:
            type: integer
            minimum: 1
            maximum: 2147483647
            description: The rows of a raw body are so many bytes apart.
          required: false
          description: The rows of a raw body are so many bytes apart.
          name: pitch
          in: query
        - schema:
            $ref: "#/components/schemas/ColorSpec"
          required: false
          description: How samples stand for colours.
          name: colorSpec
          in: query
        - schema:
            type: array
            items:
              $ref: "#/components/schemas/Backend"
            description: The image gets these backends besides CPU.
          required: false
          description: The image gets these backends besides CPU.
          style: form
          explode: false
          name: backends
          in: query
      requestBody:
        required: false
        description: Bytes, whose start tells what they are. `Content-Type` may also be `application/x-npy`, `image/png`,
          `image/jpeg` or `image/tiff`.
        content:
          application/octet-stream:
            schema:
              type: string
              format: binary
      responses:
        "200":
          description: The data of `output`, in the encoding that `as` or `Accept` names, with a download's headers.
          content:
            application/octet-stream:
              schema:
                type: string
                format: binary
            application/x-npy:
              schema:
                type: string
                format: binary
            image/png:
              schema:
                type: string
                format: binary
            image/jpeg:
              schema:
                type: string
                format: binary
            image/tiff:
              schema:
                type: string
                format: binary
            application/*:
              example:
                - x: 1.5
                  "y": 2
              schema:
                $ref: "#/components/schemas/ArrayElements"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
        "404":
          $ref: "#/components/responses/NotFound"
        "406":
          $ref: "#/components/responses/NotAcceptable"
        "408":
          $ref: "#/components/responses/RequestTimeout"
        "409":
          $ref: "#/components/responses/Conflict"
        "413":
          $ref: "#/components/responses/ContentTooLarge"
        "415":
          $ref: "#/components/responses/UnsupportedMediaType"
        "422":
          $ref: "#/components/responses/Unprocessable"
        "423":
          $ref: "#/components/responses/Locked"
        "500":
          $ref: "#/components/responses/InternalError"
        "501":
          $ref: "#/components/responses/NotImplemented"
        "503":
          $ref: "#/components/responses/Unavailable"
        "507":
          $ref: "#/components/responses/InsufficientStorage"
  /v1/contexts/{context}/pipelines/{pipeline}/frames:
    post:
      operationId: runRecording
      tags:
        - Pipelines
      summary: Send a video through a stored pipeline, and get each frame's result
      description: One long body of Y4M, MJPEG (multipart, or JPEGs back to back) or raw frames, known by its first bytes. Raw
        frames have the image's shape, or `width`, `height` and `format`. `--max-body` limits each frame. No frame is
        skipped, and `output` must be an array. A fault after the first frame is a line with `error`.
      parameters:
        - schema:
            type: string
            pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
            description: The context's id.
            example: global
          required: true
          description: The context's id.
          name: context
          in: path
        - schema:
            type: string
            pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
            description: The stored pipeline's id.
            example: tags
          required: true
          description: The stored pipeline's id.
          name: pipeline
          in: path
        - schema:
            type: string
            pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
            description: The result to answer with. By default it is the last step's `output`.
          required: false
          description: The result to answer with. By default it is the last step's `output`.
          name: output
          in: query
        - schema:
            type: integer
            minimum: 1
            maximum: 2147483647
            description: Of raw pixels.
          required: false
          description: Of raw pixels.
          name: width
          in: query
        - schema:
            type: integer
            minimum: 1
            maximum: 2147483647
            description: Of raw pixels.
          required: false
          description: Of raw pixels.
          name: height
          in: query
        - schema:
            type: string
            description: An `ImageFormat`, or a name of ffmpeg, GStreamer, V4L2 or ROS, such as `yuv420p`, `BGRx` or `mono16`.
            example: U8
          required: false
          description: An `ImageFormat`, or a name of ffmpeg, GStreamer, V4L2 or ROS, such as `yuv420p`, `BGRx` or `mono16`.
          name: format
          in: query
        - schema:
            type: integer
            minimum: 1
            maximum: 2147483647
            description: The rows of a raw body are so many bytes apart.
          required: false
          description: The rows of a raw body are so many bytes apart.
          name: pitch
          in: query
        - schema:
            $ref: "#/components/schemas/ColorSpec"
          required: false
          description: How samples stand for colours.
          name: colorSpec
          in: query
        - schema:
            type: array
            items:
              $ref: "#/components/schemas/Backend"
            description: The image gets these backends besides CPU.
          required: false
          description: The image gets these backends besides CPU.
          style: form
          explode: false
          name: backends
          in: query
      requestBody:
        required: true
        description: Bytes, whose start tells what they are. `Content-Type` may also be `video/x-yuv4mpeg` or
          `multipart/x-mixed-replace`.
        content:
          application/octet-stream:
            schema:
              type: string
              format: binary
      responses:
        "200":
          description: A line of JSON for each frame, as soon as it is done.
          content:
            application/octet-stream:
              schema:
                type: string
                format: binary
            application/x-ndjson:
              example:
                frame: 0
                data:
                  - x: 12
                    "y": 34
              schema:
                $ref: "#/components/schemas/FrameResult"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
        "404":
          $ref: "#/components/responses/NotFound"
        "408":
          $ref: "#/components/responses/RequestTimeout"
        "409":
          $ref: "#/components/responses/Conflict"
        "413":
          $ref: "#/components/responses/ContentTooLarge"
        "415":
          $ref: "#/components/responses/UnsupportedMediaType"
        "422":
          $ref: "#/components/responses/Unprocessable"
        "423":
          $ref: "#/components/responses/Locked"
        "500":
          $ref: "#/components/responses/InternalError"
        "501":
          $ref: "#/components/responses/NotImplemented"
        "503":
          $ref: "#/components/responses/Unavailable"
        "507":
          $ref: "#/components/responses/InsufficientStorage"
    put:
      operationId: runRecordingWithPut
      tags:
        - Pipelines
      summary: Send a video through a stored pipeline, and get each frame's result
      description: The same as POST, for `curl -T`.
      parameters:
        - schema:
            type: string
            pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
            description: The context's id.
            example: global
          required: true
          description: The context's id.
          name: context
          in: path
        - schema:
            type: string
            pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
            description: The stored pipeline's id.
            example: tags
          required: true
          description: The stored pipeline's id.
          name: pipeline
          in: path
        - schema:
            type: string
            pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
            description: The result to answer with. By default it is the last step's `output`.
          required: false
          description: The result to answer with. By default it is the last step's `output`.
          name: output
          in: query
        - schema:
            type: integer
            minimum: 1
            maximum: 2147483647
            description: Of raw pixels.
          required: false
          description: Of raw pixels.
          name: width
          in: query
        - schema:
            type: integer
            minimum: 1
            maximum: 2147483647
            description: Of raw pixels.
          required: false
          description: Of raw pixels.
          name: height
          in: query
        - schema:
            type: string
            description: An `ImageFormat`, or a name of ffmpeg, GStreamer, V4L2 or ROS, such as `yuv420p`, `BGRx` or `mono16`.
            example: U8
          required: false
          description: An `ImageFormat`, or a name of ffmpeg, GStreamer, V4L2 or ROS, such as `yuv420p`, `BGRx` or `mono16`.
          name: format
          in: query
        - schema:
            type: integer
            minimum: 1
            maximum: 2147483647
            description: The rows of a raw body are so many bytes apart.
          required: false
          description: The rows of a raw body are so many bytes apart.
          name: pitch
          in: query
        - schema:
            $ref: "#/components/schemas/ColorSpec"
          required: false
          description: How samples stand for colours.
          name: colorSpec
          in: query
        - schema:
            type: array
            items:
              $ref: "#/components/schemas/Backend"
            description: The image gets these backends besides CPU.
          required: false
          description: The image gets these backends besides CPU.
          style: form
          explode: false
          name: backends
          in: query
      requestBody:
        required: true
        description: Bytes, whose start tells what they are. `Content-Type` may also be `video/x-yuv4mpeg` or
          `multipart/x-mixed-replace`.
        content:
          application/octet-stream:
            schema:
              type: string
              format: binary
      responses:
        "200":
          description: A line of JSON for each frame, as soon as it is done.
          content:
            application/octet-stream:
              schema:
                type: string
                format: binary
            application/x-ndjson:
              example:
                frame: 0
                data:
                  - x: 12
                    "y": 34
              schema:
                $ref: "#/components/schemas/FrameResult"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
        "404":
          $ref: "#/components/responses/NotFound"
        "408":
          $ref: "#/components/responses/RequestTimeout"
        "409":
          $ref: "#/components/responses/Conflict"
        "413":
          $ref: "#/components/responses/ContentTooLarge"
        "415":
          $ref: "#/components/responses/UnsupportedMediaType"
        "422":
          $ref: "#/components/responses/Unprocessable"
        "423":
          $ref: "#/components/responses/Locked"
        "500":
          $ref: "#/components/responses/InternalError"
        "501":
          $ref: "#/components/responses/NotImplemented"
        "503":
          $ref: "#/components/responses/Unavailable"
        "507":
          $ref: "#/components/responses/InsufficientStorage"
  /v1/contexts/{context}/images/{image}/frames:
    post:
      operationId: sendImageFrames
      tags:
        - Video
      summary: Feed a video into an image
      description: One long body of Y4M, MJPEG (multipart, or JPEGs back to back) or raw frames, known by its first bytes. Raw
        frames have the image's shape, or `width`, `height` and `format`. `--max-body` limits each frame. Each frame is
        a whole write, and the image is created or replaced as an upload would.
      parameters:
        - schema:
            type: string
            pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
            description: The context's id.
            example: global
          required: true
          description: The context's id.
          name: context
          in: path
        - schema:
            type: string
            pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
            description: The image's id.
            example: photo
          required: true
          description: The image's id.
          name: image
          in: path
        - schema:
            type: integer
            minimum: 1
            maximum: 2147483647
            description: Of raw pixels.
          required: false
          description: Of raw pixels.
          name: width
          in: query
        - schema:
            type: integer
            minimum: 1
            maximum: 2147483647
            description: Of raw pixels.
          required: false
          description: Of raw pixels.
          name: height
          in: query
        - schema:
            type: string
            description: An `ImageFormat`, or a name of ffmpeg, GStreamer, V4L2 or ROS, such as `yuv420p`, `BGRx` or `mono16`.
            example: U8
          required: false
          description: An `ImageFormat`, or a name of ffmpeg, GStreamer, V4L2 or ROS, such as `yuv420p`, `BGRx` or `mono16`.
          name: format
          in: query
        - schema:
            type: integer
            minimum: 1
            maximum: 2147483647
            description: The rows of a raw body are so many bytes apart.
          required: false
          description: The rows of a raw body are so many bytes apart.
          name: pitch
          in: query
        - schema:
            $ref: "#/components/schemas/ColorSpec"
          required: false
          description: How samples stand for colours.
          name: colorSpec
          in: query
        - schema:
            type: array
            items:
              $ref: "#/components/schemas/Backend"
            description: The image gets these backends besides CPU.
          required: false
          description: The image gets these backends besides CPU.
          style: form
          explode: false
          name: backends
          in: query
        - schema:
            type: string
            description: The id of your lock on this object.
          required: false
          description: The id of your lock on this object.
          name: VPI-Lock
          in: header
      requestBody:
        required: true
        description: Bytes, whose start tells what they are. `Content-Type` may also be `video/x-yuv4mpeg` or
          `multipart/x-mixed-replace`.
        content:
          application/octet-stream:
            schema:
              type: string
              format: binary
      responses:
        "200":
          description: The body has ended, and its last whole frame is written.
          content:
            application/json:
              example:
                frames: 300
                badFrames: 0
                trailingBytes: 0
              schema:
                $ref: "#/components/schemas/FeedResult"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
        "404":
          $ref: "#/components/responses/NotFound"
        "408":
          $ref: "#/components/responses/RequestTimeout"
        "409":
          $ref: "#/components/responses/Conflict"
        "413":
          $ref: "#/components/responses/ContentTooLarge"
        "415":
          $ref: "#/components/responses/UnsupportedMediaType"
        "422":
          $ref: "#/components/responses/Unprocessable"
        "423":
          $ref: "#/components/responses/Locked"
        "500":
          $ref: "#/components/responses/InternalError"
        "501":
          $ref: "#/components/responses/NotImplemented"
        "503":
          $ref: "#/components/responses/Unavailable"
        "507":
          $ref: "#/components/responses/InsufficientStorage"
    put:
      operationId: sendImageFramesWithPut
      tags:
        - Video
      summary: Feed a video into an image
      description: The same as POST, for `curl -T`.
      parameters:
        - schema:
            type: string
            pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
            description: The context's id.
            example: global
          required: true
          description: The context's id.
          name: context
          in: path
        - schema:
            type: string
            pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
            description: The image's id.
            example: photo
          required: true
          description: The image's id.
          name: image
          in: path
        - schema:
            type: integer
            minimum: 1
            maximum: 2147483647
            description: Of raw pixels.
          required: false
          description: Of raw pixels.
          name: width
          in: query
        - schema:
            type: integer
            minimum: 1
            maximum: 2147483647
            description: Of raw pixels.
          required: false
          description: Of raw pixels.
          name: height
          in: query
        - schema:
            type: string
            description: An `ImageFormat`, or a name of ffmpeg, GStreamer, V4L2 or ROS, such as `yuv420p`, `BGRx` or `mono16`.
            example: U8
          required: false
          description: An `ImageFormat`, or a name of ffmpeg, GStreamer, V4L2 or ROS, such as `yuv420p`, `BGRx` or `mono16`.
          name: format
          in: query
        - schema:
            type: integer
            minimum: 1
            maximum: 2147483647
            description: The rows of a raw body are so many bytes apart.
          required: false
          description: The rows of a raw body are so many bytes apart.
          name: pitch
          in: query
        - schema:
            $ref: "#/components/schemas/ColorSpec"
          required: false
          description: How samples stand for colours.
          name: colorSpec
          in: query
        - schema:
            type: array
            items:
              $ref: "#/components/schemas/Backend"
            description: The image gets these backends besides CPU.
          required: false
          description: The image gets these backends besides CPU.
          style: form
          explode: false
          name: backends
          in: query
        - schema:
            type: string
            description: The id of your lock on this object.
          required: false
          description: The id of your lock on this object.
          name: VPI-Lock
          in: header
      requestBody:
        required: true
        description: Bytes, whose start tells what they are. `Content-Type` may also be `video/x-yuv4mpeg` or
          `multipart/x-mixed-replace`.
        content:
          application/octet-stream:
            schema:
              type: string
              format: binary
      responses:
        "200":
          description: The body has ended, and its last whole frame is written.
          content:
            application/json:
              example:
                frames: 300
                badFrames: 0
                trailingBytes: 0
              schema:
                $ref: "#/components/schemas/FeedResult"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
        "404":
          $ref: "#/components/responses/NotFound"
        "408":
          $ref: "#/components/responses/RequestTimeout"
        "409":
          $ref: "#/components/responses/Conflict"
        "413":
          $ref: "#/components/responses/ContentTooLarge"
        "415":
          $ref: "#/components/responses/UnsupportedMediaType"
        "422":
          $ref: "#/components/responses/Unprocessable"
        "423":
          $ref: "#/components/responses/Locked"
        "500":
          $ref: "#/components/responses/InternalError"
        "501":
          $ref: "#/components/responses/NotImplemented"
        "503":
          $ref: "#/components/responses/Unavailable"
        "507":
          $ref: "#/components/responses/InsufficientStorage"
    get:
      operationId: getImageFrames
      tags:
        - Video
      summary: Watch an image
      description: MJPEG of the present frame and each later one, for a browser's `<img>`, ffplay, VLC or OpenCV. An image
        that JPEG cannot hold is shown with its range stretched. A slow reader gets the newest next. It may come before
        the feed or the pipeline has made the object.
      parameters:
        - schema:
            type: string
            pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
            description: The context's id.
            example: global
          required: true
          description: The context's id.
          name: context
          in: path
        - schema:
            type: string
            pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
            description: The image's id.
            example: photo
          required: true
          description: The image's id.
          name: image
          in: path
        - schema:
            $ref: "#/components/schemas/FrameEncoding"
          required: false
          description: MJPEG, which is the default, or bare frames.
          name: as
          in: query
        - schema:
            type: number
            minimum: 0.001
            maximum: 1000
            format: double
            description: Send at most so many a second.
          required: false
          description: Send at most so many a second.
          name: fps
          in: query
        - schema:
            type: integer
            minimum: 1
            maximum: 2147483647
            description: End after so many.
          required: false
          description: End after so many.
          name: count
          in: query
        - schema:
            type: integer
            minimum: 1
            maximum: 2147483647
            description: Shrink the pictures to this width, keeping their proportions.
          required: false
          description: Shrink the pictures to this width, keeping their proportions.
          name: width
          in: query
        - schema:
            type: integer
            minimum: 1
            maximum: 2147483647
            description: Shrink the pictures to this height, keeping their proportions.
          required: false
          description: Shrink the pictures to this height, keeping their proportions.
          name: height
          in: query
        - schema:
            type: integer
            minimum: 1
            maximum: 100
            description: Of the JPEGs. The default is 80.
          required: false
          description: Of the JPEGs. The default is 80.
          name: quality
          in: query
        - schema:
            type: string
            description: From `POST …/tickets`. It stands in for the token.
          required: false
          description: From `POST …/tickets`. It stands in for the token.
          name: ticket
          in: query
      responses:
        "200":
          description: Frames, until the image is deleted. Raw ones also end when it gets another size or format.
          content:
            application/octet-stream:
              schema:
                type: string
                format: binary
            multipart/x-mixed-replace:
              schema:
                type: string
                format: binary
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
        "404":
          $ref: "#/components/responses/NotFound"
        "413":
          $ref: "#/components/responses/ContentTooLarge"
        "422":
          $ref: "#/components/responses/Unprocessable"
        "500":
          $ref: "#/components/responses/InternalError"
        "503":
          $ref: "#/components/responses/Unavailable"
        "507":
          $ref: "#/components/responses/InsufficientStorage"
  /v1/contexts/{context}/arrays/{array}/events:
    get:
      operationId: getArrayEvents
      tags:
        - Video
      summary: Follow an array
      description: Server-sent events, now and after each change. An event's `id` is the revision, and its `data` is JSON with
        `revision`, `time` and `data`, the elements. A slow reader gets the newest next. It may come before the feed or
        the pipeline has made the object.
      parameters:
        - schema:
            type: string
            pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
            description: The context's id.
            example: global
          required: true
          description: The context's id.
          name: context
          in: path
        - schema:
            type: string
            pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
            description: The array's id.
            example: corners
          required: true
          description: The array's id.
          name: array
          in: path
        - schema:
            type: number
            minimum: 0.001
            maximum: 1000
            format: double
            description: Send at most so many a second.
          required: false
          description: Send at most so many a second.
          name: fps
          in: query
        - schema:
            type: integer
            minimum: 1
            maximum: 2147483647
            description: End after so many.
          required: false
          description: End after so many.
          name: count
          in: query
        - schema:
            type: string
            description: From `POST …/tickets`. It stands in for the token.
          required: false
          description: From `POST …/tickets`. It stands in for the token.
          name: ticket
          in: query
      responses:
        "200":
          description: Events, until the array is deleted.
          content:
            text/event-stream:
              schema:
                type: string
                format: binary
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
        "404":
          $ref: "#/components/responses/NotFound"
        "413":
          $ref: "#/components/responses/ContentTooLarge"
        "422":
          $ref: "#/components/responses/Unprocessable"
        "500":
          $ref: "#/components/responses/InternalError"
        "503":
          $ref: "#/components/responses/Unavailable"
        "507":
          $ref: "#/components/responses/InsufficientStorage"
  /v1/contexts/{context}/images/{image}/tickets:
    post:
      operationId: createImageTicket
      tags:
        - Video
      summary: Let a web page read an image without the token
      description: "`<img>` and `EventSource` cannot send a header. With `?ticket=`, a page of any site may GET this one
        image: its metadata, its data and its stream. Deleting the image revokes its tickets."
      parameters:
        - schema:
            type: string
            pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
            description: The context's id.
            example: global
          required: true
          description: The context's id.
          name: context
          in: path
        - schema:
            type: string
            pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
            description: The image's id.
            example: photo
          required: true
          description: The image's id.
          name: image
          in: path
      requestBody:
        required: false
        content:
          application/json:
            example:
              ttlSeconds: 600
            schema:
              $ref: "#/components/schemas/TicketRequest"
      responses:
        "201":
          description: The ticket.
          headers:
            Location:
              schema:
                type: string
                description: The path of the new resource.
              required: true
              description: The path of the new resource.
          content:
            application/json:
              example:
                ticket: 9b1f6c0e7a52d4389e07c5d1a3f4e2166f1c0b7e52a94d38
                expiresAt: "2026-01-01T12:10:00.000Z"
              schema:
                $ref: "#/components/schemas/Ticket"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
        "404":
          $ref: "#/components/responses/NotFound"
        "408":
          $ref: "#/components/responses/RequestTimeout"
        "413":
          $ref: "#/components/responses/ContentTooLarge"
        "415":
          $ref: "#/components/responses/UnsupportedMediaType"
        "422":
          $ref: "#/components/responses/Unprocessable"
        "500":
          $ref: "#/components/responses/InternalError"
        "503":
          $ref: "#/components/responses/Unavailable"
        "507":
          $ref: "#/components/responses/InsufficientStorage"
  /v1/contexts/{context}/arrays/{array}/tickets:
    post:
      operationId: createArrayTicket
      tags:
        - Video
      summary: Let a web page read an array without the token
      description: "`<img>` and `EventSource` cannot send a header. With `?ticket=`, a page of any site may GET this one
        array: its metadata, its data and its stream. Deleting the array revokes its tickets."
      parameters:
        - schema:
            type: string
            pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
            description: The context's id.
            example: global
          required: true
          description: The context's id.
          name: context
          in: path
        - schema:
            type: string
            pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
            description: The array's id.
            example: corners
          required: true
          description: The array's id.
          name: array
          in: path
      requestBody:
        required: false
        content:
          application/json:
            example:
              ttlSeconds: 600
            schema:
              $ref: "#/components/schemas/TicketRequest"
      responses:
        "201":
          description: The ticket.
          headers:
            Location:
              schema:
                type: string
                description: The path of the new resource.
              required: true
              description: The path of the new resource.
          content:
            application/json:
              example:
                ticket: 9b1f6c0e7a52d4389e07c5d1a3f4e2166f1c0b7e52a94d38
                expiresAt: "2026-01-01T12:10:00.000Z"
              schema:
                $ref: "#/components/schemas/Ticket"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
        "404":
          $ref: "#/components/responses/NotFound"
        "408":
          $ref: "#/components/responses/RequestTimeout"
        "413":
          $ref: "#/components/responses/ContentTooLarge"
        "415":
          $ref: "#/components/responses/UnsupportedMediaType"
        "422":
          $ref: "#/components/responses/Unprocessable"
        "500":
          $ref: "#/components/responses/InternalError"
        "503":
          $ref: "#/components/responses/Unavailable"
        "507":
          $ref: "#/components/responses/InsufficientStorage"
  /v1/contexts/{context}/images/{image}/locks:
    post:
      operationId: lockImage
      tags:
        - Locks
      summary: Lock an image
      parameters:
        - schema:
            type: string
            pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
            description: The context's id.
            example: global
          required: true
          description: The context's id.
          name: context
          in: path
        - schema:
            type: string
            pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
            description: The image's id.
            example: photo
          required: true
          description: The image's id.
          name: image
          in: path
      requestBody:
        required: true
        content:
          application/json:
            example:
              mode: WRITE
              ttlSeconds: 30
            schema:
              $ref: "#/components/schemas/LockRequest"
      responses:
        "201":
          description: The lock, with the id that only this response tells.
          headers:
            Location:
              schema:
                type: string
                description: The path of the new resource.
              required: true
              description: The path of the new resource.
          content:
            application/json:
              example:
                id: 6f1c0b7e52a94d38b1e07c5d9a3f4e21
                mode: WRITE
                expiresAt: "2026-01-01T12:00:30.000Z"
              schema:
                $ref: "#/components/schemas/LockInfo"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
        "404":
          $ref: "#/components/responses/NotFound"
        "408":
          $ref: "#/components/responses/RequestTimeout"
        "409":
          $ref: "#/components/responses/Conflict"
        "413":
          $ref: "#/components/responses/ContentTooLarge"
        "415":
          $ref: "#/components/responses/UnsupportedMediaType"
        "422":
          $ref: "#/components/responses/Unprocessable"
        "423":
          $ref: "#/components/responses/Locked"
        "500":
          $ref: "#/components/responses/InternalError"
        "503":
          $ref: "#/components/responses/Unavailable"
        "507":
          $ref: "#/components/responses/InsufficientStorage"
  /v1/contexts/{context}/images/{image}/locks/{lock}:
    patch:
      operationId: renewImageLock
      tags:
        - Locks
      summary: Renew a lock on an image
      parameters:
        - schema:
            type: string
            pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
            description: The context's id.
            example: global
          required: true
          description: The context's id.
          name: context
          in: path
        - schema:
            type: string
            pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
            description: The image's id.
            example: photo
          required: true
          description: The image's id.
          name: image
          in: path
        - schema:
            type: string
            minLength: 1
            description: The lock's id.
            example: 6f1c0b7e52a94d38b1e07c5d9a3f4e21
          required: true
          description: The lock's id.
          name: lock
          in: path
      requestBody:
        required: false
        content:
          application/json:
            example:
              ttlSeconds: 30
            schema:
              $ref: "#/components/schemas/LockRenewal"
      responses:
        "200":
          description: The lock, with its new expiry.
          content:
            application/json:
              example:
                id: 6f1c0b7e52a94d38b1e07c5d9a3f4e21
                mode: WRITE
                expiresAt: "2026-01-01T12:00:30.000Z"
              schema:
                $ref: "#/components/schemas/LockInfo"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
        "404":
          $ref: "#/components/responses/NotFound"
        "408":
          $ref: "#/components/responses/RequestTimeout"
        "413":
          $ref: "#/components/responses/ContentTooLarge"
        "415":
          $ref: "#/components/responses/UnsupportedMediaType"
        "422":
          $ref: "#/components/responses/Unprocessable"
        "500":
          $ref: "#/components/responses/InternalError"
        "503":
          $ref: "#/components/responses/Unavailable"
    delete:
      operationId: unlockImage
      tags:
        - Locks
      summary: Release a lock on an image
      parameters:
        - schema:
            type: string
            pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
            description: The context's id.
            example: global
          required: true
          description: The context's id.
          name: context
          in: path
        - schema:
            type: string
            pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
            description: The image's id.
            example: photo
          required: true
          description: The image's id.
          name: image
          in: path
        - schema:
            type: string
            minLength: 1
            description: The lock's id.
            example: 6f1c0b7e52a94d38b1e07c5d9a3f4e21
          required: true
          description: The lock's id.
          name: lock
          in: path
      responses:
        "204":
          description: It is released.
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
        "404":
          $ref: "#/components/responses/NotFound"
        "422":
          $ref: "#/components/responses/Unprocessable"
        "500":
          $ref: "#/components/responses/InternalError"
        "503":
          $ref: "#/components/responses/Unavailable"
  /v1/contexts/{context}/arrays/{array}/locks:
    post:
      operationId: lockArray
      tags:
        - Locks
      summary: Lock an array
      parameters:
        - schema:
            type: string
            pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
            description: The context's id.
            example: global
          required: true
          description: The context's id.
          name: context
          in: path
        - schema:
            type: string
            pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
            description: The array's id.
            example: corners
          required: true
          description: The array's id.
          name: array
          in: path
      requestBody:
        required: true
        content:
          application/json:
            example:
              mode: WRITE
              ttlSeconds: 30
            schema:
              $ref: "#/components/schemas/LockRequest"
      responses:
        "201":
          description: The lock, with the id that only this response tells.
          headers:
            Location:
              schema:
                type: string
                description: The path of the new resource.
              required: true
              description: The path of the new resource.
          content:
            application/json:
              example:
                id: 6f1c0b7e52a94d38b1e07c5d9a3f4e21
                mode: WRITE
                expiresAt: "2026-01-01T12:00:30.000Z"
              schema:
                $ref: "#/components/schemas/LockInfo"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
        "404":
          $ref: "#/components/responses/NotFound"
        "408":
          $ref: "#/components/responses/RequestTimeout"
        "409":
          $ref: "#/components/responses/Conflict"
        "413":
          $ref: "#/components/responses/ContentTooLarge"
        "415":
          $ref: "#/components/responses/UnsupportedMediaType"
        "422":
          $ref: "#/components/responses/Unprocessable"
        "423":
          $ref: "#/components/responses/Locked"
        "500":
          $ref: "#/components/responses/InternalError"
        "503":
          $ref: "#/components/responses/Unavailable"
        "507":
          $ref: "#/components/responses/InsufficientStorage"
  /v1/contexts/{context}/arrays/{array}/locks/{lock}:
    patch:
      operationId: renewArrayLock
      tags:
        - Locks
      summary: Renew a lock on an array
      parameters:
        - schema:
            type: string
            pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
            description: The context's id.
            example: global
          required: true
          description: The context's id.
          name: context
          in: path
        - schema:
            type: string
            pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
            description: The array's id.
            example: corners
          required: true
          description: The array's id.
          name: array
          in: path
        - schema:
            type: string
            minLength: 1
            description: The lock's id.
            example: 6f1c0b7e52a94d38b1e07c5d9a3f4e21
          required: true
          description: The lock's id.
          name: lock
          in: path
      requestBody:
        required: false
        content:
          application/json:
            example:
              ttlSeconds: 30
            schema:
              $ref: "#/components/schemas/LockRenewal"
      responses:
        "200":
          description: The lock, with its new expiry.
          content:
            application/json:
              example:
                id: 6f1c0b7e52a94d38b1e07c5d9a3f4e21
                mode: WRITE
                expiresAt: "2026-01-01T12:00:30.000Z"
              schema:
                $ref: "#/components/schemas/LockInfo"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
        "404":
          $ref: "#/components/responses/NotFound"
        "408":
          $ref: "#/components/responses/RequestTimeout"
        "413":
          $ref: "#/components/responses/ContentTooLarge"
        "415":
          $ref: "#/components/responses/UnsupportedMediaType"
        "422":
          $ref: "#/components/responses/Unprocessable"
        "500":
          $ref: "#/components/responses/InternalError"
        "503":
          $ref: "#/components/responses/Unavailable"
    delete:
      operationId: unlockArray
      tags:
        - Locks
      summary: Release a lock on an array
      parameters:
        - schema:
            type: string
            pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
            description: The context's id.
            example: global
          required: true
          description: The context's id.
          name: context
          in: path
        - schema:
            type: string
            pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
            description: The array's id.
            example: corners
          required: true
          description: The array's id.
          name: array
          in: path
        - schema:
            type: string
            minLength: 1
            description: The lock's id.
            example: 6f1c0b7e52a94d38b1e07c5d9a3f4e21
          required: true
          description: The lock's id.
          name: lock
          in: path
      responses:
        "204":
          description: It is released.
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
        "404":
          $ref: "#/components/responses/NotFound"
        "422":
          $ref: "#/components/responses/Unprocessable"
        "500":
          $ref: "#/components/responses/InternalError"
        "503":
          $ref: "#/components/responses/Unavailable"
  /v1/contexts/{context}/regions:
    get:
      operationId: listRegions
      tags:
        - Shared memory
      summary: List a context's regions
      parameters:
        - schema:
            type: string
            pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
            description: The context's id.
            example: global
          required: true
          description: The context's id.
          name: context
          in: path
        - schema:
            type: integer
            minimum: 1
            maximum: 2147483647
            description: At most so many. By default the list is whole.
          required: false
          description: At most so many. By default the list is whole.
          name: limit
          in: query
        - schema:
            type: string
            pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
            description: Start after the item with this id, such as the `next` of the page before.
          required: false
          description: Start after the item with this id, such as the `next` of the page before.
          name: after
          in: query
      responses:
        "200":
          description: The regions, oldest first.
          content:
            application/json:
              example:
                items:
                  - id: frames
                    bytes: 6220800
                    path: /dev/shm/vpi-rest-3f9a0c1b7d2e4a65/camera@frames
              schema:
                $ref: "#/components/schemas/RegionList"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
        "404":
          $ref: "#/components/responses/NotFound"
        "413":
          $ref: "#/components/responses/ContentTooLarge"
        "422":
          $ref: "#/components/responses/Unprocessable"
        "500":
          $ref: "#/components/responses/InternalError"
        "503":
          $ref: "#/components/responses/Unavailable"
    post:
      operationId: createRegion
      tags:
        - Shared memory
      summary: Create a region
      description: Its space is reserved at once, and zeroed.
      parameters:
        - schema:
            type: string
            pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
            description: The context's id.
            example: global
          required: true
          description: The context's id.
          name: context
          in: path
      requestBody:
        required: true
        content:
          application/json:
            example:
              id: frames
              bytes: 6220800
            schema:
              $ref: "#/components/schemas/RegionRequest"
      responses:
        "201":
          description: The new region.
          headers:
            Location:
              schema:
                type: string
                description: The path of the new resource.
              required: true
              description: The path of the new resource.
          content:
            application/json:
              example:
                id: frames
                bytes: 6220800
                path: /dev/shm/vpi-rest-3f9a0c1b7d2e4a65/camera@frames
              schema:
                $ref: "#/components/schemas/RegionInfo"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
        "404":
          $ref: "#/components/responses/NotFound"
        "408":
          $ref: "#/components/responses/RequestTimeout"
        "409":
          $ref: "#/components/responses/Conflict"
        "413":
          $ref: "#/components/responses/ContentTooLarge"
        "415":
          $ref: "#/components/responses/UnsupportedMediaType"
        "422":
          $ref: "#/components/responses/Unprocessable"
        "500":
          $ref: "#/components/responses/InternalError"
        "501":
          $ref: "#/components/responses/NotImplemented"
        "503":
          $ref: "#/components/responses/Unavailable"
        "507":
          $ref: "#/components/responses/InsufficientStorage"
  /v1/contexts/{context}/regions/{region}:
    get:
      operationId: getRegion
      tags:
        - Shared memory
      summary: Describe a region
      parameters:
        - schema:
            type: string
            pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
            description: The context's id.
            example: global
          required: true
          description: The context's id.
          name: context
          in: path
        - schema:
            type: string
            pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
            description: The region's id.
            example: frames
          required: true
          description: The region's id.
          name: region
          in: path
      responses:
        "200":
          description: The region.
          content:
            application/json:
              example:
                id: frames
                bytes: 6220800
                path: /dev/shm/vpi-rest-3f9a0c1b7d2e4a65/camera@frames
              schema:
                $ref: "#/components/schemas/RegionInfo"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
        "404":
          $ref: "#/components/responses/NotFound"
        "422":
          $ref: "#/components/responses/Unprocessable"
        "500":
          $ref: "#/components/responses/InternalError"
        "503":
          $ref: "#/components/responses/Unavailable"
    delete:
      operationId: deleteRegion
      tags:
        - Shared memory
      summary: Delete a region that nothing wraps
      parameters:
        - schema:
            type: string
            pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
            description: The context's id.
            example: global
          required: true
          description: The context's id.
          name: context
          in: path
        - schema:
            type: string
            pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
            description: The region's id.
            example: frames
          required: true
          description: The region's id.
          name: region
          in: path
      responses:
        "204":
          description: Its file is removed.
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
        "404":
          $ref: "#/components/responses/NotFound"
        "409":
          $ref: "#/components/responses/Conflict"
        "422":
          $ref: "#/components/responses/Unprocessable"
        "500":
          $ref: "#/components/responses/InternalError"
        "503":
          $ref: "#/components/responses/Unavailable"
  /v1/contexts/{context}/images/{image}/memory:
    put:
      operationId: rebindImage
      tags:
        - Shared memory
      summary: Point an image wrapper at other memory
      parameters:
        - schema:
            type: string
            pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
            description: The context's id.
            example: global
          required: true
          description: The context's id.
          name: context
          in: path
        - schema:
            type: string
            pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
            description: The image's id.
            example: photo
          required: true
          description: The image's id.
          name: image
          in: path
      requestBody:
        required: true
        content:
          application/json:
            example:
              region: frames
              offset: 0
            schema:
              $ref: "#/components/schemas/ImageMemory"
      responses:
        "200":
          description: The image in its new place. Its views have followed.
          content:
            application/json:
              example:
                id: photo
                kind: image
                width: 640
                height: 480
                format: U8
                colorSpec: null
                byteLength: 307200
                planes:
                  - width: 640
                    height: 480
                    rowBytes: 640
                    offset: 0
                    pixelType: U8
                view: null
                memory: null
                backends:
                  - CPU
                flags: "0x1"
                locks: []
                revision: 2
              schema:
                $ref: "#/components/schemas/ImageInfo"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
        "404":
          $ref: "#/components/responses/NotFound"
        "408":
          $ref: "#/components/responses/RequestTimeout"
        "409":
          $ref: "#/components/responses/Conflict"
        "413":
          $ref: "#/components/responses/ContentTooLarge"
        "415":
          $ref: "#/components/responses/UnsupportedMediaType"
        "422":
          $ref: "#/components/responses/Unprocessable"
        "423":
          $ref: "#/components/responses/Locked"
        "500":
          $ref: "#/components/responses/InternalError"
        "501":
          $ref: "#/components/responses/NotImplemented"
        "503":
          $ref: "#/components/responses/Unavailable"
  /v1/contexts/{context}/arrays/{array}/memory:
    put:
      operationId: rebindArray
      tags:
        - Shared memory
      summary: Point an array wrapper at other memory
      parameters:
        - schema:
            type: string
            pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
            description: The context's id.
            example: global
          required: true
          description: The context's id.
          name: context
          in: path
        - schema:
            type: string
            pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$
            description: The array's id.
            example: corners
          required: true
          description: The array's id.
          name: array
          in: path
      requestBody:
        required: true
        content:
          application/json:
            example:
              region: points
              size: 10
            schema:
              $ref: "#/components/schemas/ArrayMemory"
      responses:
        "200":
          description: The array in its new place.
          content:
            application/json:
              example:
                id: corners
                kind: array
                type: KEYPOINT_F32
                size: 212
                capacity: 1000
                strideBytes: 8
                elementBytes: 8
                memory: null
                backends:
                  - CPU
                flags: "0x1"
                locks: []
                revision: 2
              schema:
                $ref: "#/components/schemas/ArrayInfo"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
        "404":
          $ref: "#/components/responses/NotFound"
        "408":
          $ref: "#/components/responses/RequestTimeout"
        "409":
          $ref: "#/components/responses/Conflict"
        "413":
          $ref: "#/components/responses/ContentTooLarge"
        "415":
          $ref: "#/components/responses/UnsupportedMediaType"
        "422":
          $ref: "#/components/responses/Unprocessable"
        "423":
          $ref: "#/components/responses/Locked"
        "500":
          $ref: "#/components/responses/InternalError"
        "501":
          $ref: "#/components/responses/NotImplemented"
        "503":
          $ref: "#/components/responses/Unavailable"
  /v1/formats:
    get:
      operationId: listFormats
      tags:
        - Formats
      summary: List the image formats
      parameters:
        - schema:
            type: integer
            minimum: 1
            maximum: 2147483647
            description: With `height`, adds the sizes of such an image in each format that allows it.
          required: false
          description: With `height`, adds the sizes of such an image in each format that allows it.
          name: width
          in: query
        - schema:
            type: integer
            minimum: 1
            maximum: 2147483647
            description: Goes with `width`.
          required: false
          description: Goes with `width`.
          name: height
          in: query
      responses:
        "200":
          description: VPI's predefined formats.
          content:
            application/json:
              example:
                items:
                  - name: U8
                    value: "0x20000027ffff1001"
                    dataType: UNSIGNED
                    memLayout: PITCH_LINEAR
                    colorModel: UNDEFINED
                    colorSpec: null
                    subsampling: "444"
                    swizzle: X000
                    planes:
                      - packing: X8
                        bitsPerPixel: 8
                        bitsPerComponent:
                          - 8
                          - 0
                          - 0
                          - 0
                        channelCount: 1
                        pixelType: U8
              schema:
                $ref: "#/components/schemas/FormatList"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
        "413":
          $ref: "#/components/responses/ContentTooLarge"
        "422":
          $ref: "#/components/responses/Unprocessable"
        "500":
          $ref: "#/components/responses/InternalError"
        "503":
          $ref: "#/components/responses/Unavailable"
  /v1/formats/{name}:
    get:
      operationId: getFormat
      tags:
        - Formats
      summary: Describe an image format
      parameters:
        - schema:
            $ref: "#/components/schemas/ImageFormat"
          required: true
          description: One of VPI's predefined image formats.
          name: name
          in: path
        - schema:
            type: integer
            minimum: 1
            maximum: 2147483647
            description: With `height`, adds `byteLength` and the planes' sizes for such an image.
          required: false
          description: With `height`, adds `byteLength` and the planes' sizes for such an image.
          name: width
          in: query
        - schema:
            type: integer
            minimum: 1
            maximum: 2147483647
            description: Goes with `width`.
          required: false
          description: Goes with `width`.
          name: height
          in: query
      responses:
        "200":
          description: The format.
          content:
            application/json:
              example:
                name: U8
                value: "0x20000027ffff1001"
                dataType: UNSIGNED
                memLayout: PITCH_LINEAR
                colorModel: UNDEFINED
                colorSpec: null
                subsampling: "444"
                swizzle: X000
                planes:
                  - packing: X8
                    bitsPerPixel: 8
                    bitsPerComponent:
                      - 8
                      - 0
                      - 0
                      - 0
                    channelCount: 1
                    pixelType: U8
              schema:
                $ref: "#/components/schemas/FormatInfo"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
        "404":
          $ref: "#/components/responses/NotFound"
        "422":
          $ref: "#/components/responses/Unprocessable"
        "500":
          $ref: "#/components/responses/InternalError"
        "503":
          $ref: "#/components/responses/Unavailable"
  /v1/array-types:
    get:
      operationId: listArrayTypes
      tags:
        - Formats
      summary: List the array types
      responses:
        "200":
          description: Those that the loaded library has.
          content:
            application/json:
              example:
                items:
                  - name: KEYPOINT_F32
                    elementBytes: 8
                    fields:
                      - name: x
                        type: f32
                        offset: 0
                        shape: []
                      - name: "y"
                        type: f32
                        offset: 4
                        shape: []
              schema:
                $ref: "#/components/schemas/ArrayTypeList"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
        "413":
          $ref: "#/components/responses/ContentTooLarge"
        "422":
          $ref: "#/components/responses/Unprocessable"
        "500":
          $ref: "#/components/responses/InternalError"
        "503":
          $ref: "#/components/responses/Unavailable"
  /v1/array-types/{name}:
    get:
      operationId: getArrayType
      tags:
        - Formats
      summary: Describe an array type
      parameters:
        - schema:
            $ref: "#/components/schemas/ArrayType"
          required: true
          description: The type of an array's elements.
          name: name
          in: path
      responses:
        "200":
          description: The size and fields of its elements.
          content:
            application/json:
              example:
                name: KEYPOINT_F32
                elementBytes: 8
                fields:
                  - name: x
                    type: f32
                    offset: 0
                    shape: []
                  - name: "y"
                    type: f32
                    offset: 4
                    shape: []
              schema:
                $ref: "#/components/schemas/ArrayTypeInfo"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
        "404":
          $ref: "#/components/responses/NotFound"
        "422":
          $ref: "#/components/responses/Unprocessable"
        "500":
          $ref: "#/components/responses/InternalError"
        "501":
          $ref: "#/components/responses/NotImplemented"
        "503":
          $ref: "#/components/responses/Unavailable"
  /v1/packings:
    get:
      operationId: listPackings
      tags:
        - Formats
      summary: List the packings
      responses:
        "200":
          description: Every way in which VPI can lay out a pixel's components.
          content:
            application/json:
              example:
                items:
                  - name: X8_Y8_Z8
                    value: 160
                    bitsPerPixel: 24
                    componentCount: 3
                    bitsPerComponent:
                      - 8
                      - 8
                      - 8
                      - 0
                    swizzle: XYZ0
                    endianness: HOST
              schema:
                $ref: "#/components/schemas/PackingList"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
        "413":
          $ref: "#/components/responses/ContentTooLarge"
        "422":
          $ref: "#/components/responses/Unprocessable"
        "500":
          $ref: "#/components/responses/InternalError"
        "503":
          $ref: "#/components/responses/Unavailable"
  /v1/packings/resolve:
    post:
      operationId: resolvePacking
      tags:
        - Formats
      summary: Find the packing with given components
      requestBody:
        required: true
        content:
          application/json:
            example:
              bits:
                - 8
                - 8
                - 8
            schema:
              $ref: "#/components/schemas/PackingRequest"
      responses:
        "200":
          description: What `vpiMakePacking` gives.
          content:
            application/json:
              example:
                name: X8_Y8_Z8
                value: 160
                bitsPerPixel: 24
                componentCount: 3
                bitsPerComponent:
                  - 8
                  - 8
                  - 8
                  - 0
                swizzle: XYZ0
                endianness: HOST
              schema:
                $ref: "#/components/schemas/PackingInfo"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
        "408":
          $ref: "#/components/responses/RequestTimeout"
        "413":
          $ref: "#/components/responses/ContentTooLarge"
        "415":
          $ref: "#/components/responses/UnsupportedMediaType"
        "422":
          $ref: "#/components/responses/Unprocessable"
        "500":
          $ref: "#/components/responses/InternalError"
        "503":
          $ref: "#/components/responses/Unavailable"
  /v1/packings/{name}:
    get:
      operationId: getPacking
      tags:
        - Formats
      summary: Describe a packing
      parameters:
        - schema:
            type: string
            example: X8_Y8_Z8
          required: true
          name: name
          in: path
      responses:
        "200":
          description: The packing.
          content:
            application/json:
              example:
                name: X8_Y8_Z8
                value: 160
                bitsPerPixel: 24
                componentCount: 3
                bitsPerComponent:
                  - 8
                  - 8
                  - 8
                  - 0
                swizzle: XYZ0
                endianness: HOST
              schema:
                $ref: "#/components/schemas/PackingInfo"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
        "404":
          $ref: "#/components/responses/NotFound"
        "422":
          $ref: "#/components/responses/Unprocessable"
        "500":
          $ref: "#/components/responses/InternalError"
        "503":
          $ref: "#/components/responses/Unavailable"
  /v1/swizzles:
    get:
      operationId: listSwizzles
      tags:
        - Formats
      summary: List the swizzles that VPI has names for
      responses:
        "200":
          description: The swizzles.
          content:
            application/json:
              example:
                items:
                  - name: ZYX1
                    value: 2643
                    channels:
                      - Z
                      - "Y"
                      - X
                      - "1"
                    channelCount: 3
              schema:
                $ref: "#/components/schemas/SwizzleList"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
        "413":
          $ref: "#/components/responses/ContentTooLarge"
        "422":
          $ref: "#/components/responses/Unprocessable"
        "500":
          $ref: "#/components/responses/InternalError"
        "503":
          $ref: "#/components/responses/Unavailable"
  /v1/swizzles/{name}:
    get:
      operationId: getSwizzle
      tags:
        - Formats
      summary: Describe any swizzle
      parameters:
        - schema:
            type: string
            pattern: ^[XYZW01]{4}$
            description: Four of `XYZW01`.
            example: ZYXW
          required: true
          description: Four of `XYZW01`.
          name: name
          in: path
      responses:
        "200":
          description: What `vpiMakeSwizzle` gives.
          content:
            application/json:
              example:
                name: ZYX1
                value: 2643
                channels:
                  - Z
                  - "Y"
                  - X
                  - "1"
                channelCount: 3
              schema:
                $ref: "#/components/schemas/SwizzleInfo"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
        "404":
          $ref: "#/components/responses/NotFound"
        "422":
          $ref: "#/components/responses/Unprocessable"
        "500":
          $ref: "#/components/responses/InternalError"
        "503":
          $ref: "#/components/responses/Unavailable"
