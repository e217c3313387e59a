export type Database = {
  __InternalSupabase: { PostgrestVersion: "12" }
  auth: { Enums: { role: "admin"; factor: "totp" } }
  graphql_public: { Enums: { [_ in never]: never } }
  public: {
    Tables: { Enums: { Row: { id: "not" | "an enum" } } }
    Enums: {
      role: "z" | "a"
      "order-state": "it's" | "a \"b\"\\" | "é\n"
      orderState: never
      default: "x"
      string: "y"
      odd: string
    }
  }
}
export const Constants = { public: { Enums: { role: ["z", "a"] } } } as const
