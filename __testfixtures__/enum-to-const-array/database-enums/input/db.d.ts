export interface Database {
  public: { Enums: { state: 'new' | 'in-work' | '1' | '_1' | '' } };
}
