export class DatePicker extends Array {}
