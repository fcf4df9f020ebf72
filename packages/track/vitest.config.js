import { testConfig } from "../../config/vitest.js";

export default testConfig();
