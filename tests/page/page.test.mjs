// All tests of the page, in one browser.

import { after } from "node:test";
import { finish } from "./browser.mjs";
import "./readings.mjs";
import "./features.mjs";
import "./figures.mjs";
import "./keeping.mjs";
import "./using.mjs";

after(finish);
