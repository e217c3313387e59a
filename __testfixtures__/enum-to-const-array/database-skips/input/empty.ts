export interface Database { public: { Enums: { [_ in never]: never } } }
