/** An error that the device's code sees, as opposed to a fault in the model. */
export class DeviceError extends Error {
  readonly type: string;

  constructor(message: string, type = "Error") {
    super(message);
    this.type = type;
  }
}
