import { libraryBuild } from "../../config/tsup.js";

export default libraryBuild();
