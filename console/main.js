// @ts-check
/// <reference lib="dom" />
import { mountArrayPanel } from "./array/panel.js";
import { readPlace } from "./core/place.js";
import { keepRefreshing } from "./core/sync.js";
import { mountImagePanel } from "./image/panel.js";
import { mountOperationPanel } from "./operation/panel.js";
import { mountContexts } from "./panels/contexts.js";
import { mountObjects } from "./panels/objects.js";
import { mountSystem } from "./panels/system.js";
import { mountUpload } from "./panels/upload.js";
import { mountPipelines } from "./pipeline/list.js";

mountSystem();
mountContexts();
mountObjects();
mountUpload();
mountPipelines();
mountArrayPanel();
mountImagePanel();
mountOperationPanel();

addEventListener("hashchange", readPlace);
readPlace();
keepRefreshing();
