/** The Nordic UART service, and its characteristics as the host sees them. */
export const UART_SERVICE = "6e400001-b5a3-f393-e0a9-e50e24dcca9e";
export const UART_WRITE = "6e400002-b5a3-f393-e0a9-e50e24dcca9e";
export const UART_NOTIFY = "6e400003-b5a3-f393-e0a9-e50e24dcca9e";
