import { ApolloClient, InMemoryCache, gql } from "@apollo/client/core";
import { z } from "zod";

const Book = z.object({ id: z.string(), title: z.string().min(1), year: z.number().int().optional() });
const client = new ApolloClient({ uri: "/graphql", cache: new InMemoryCache() });
const query = gql("{ books { id title year } }");

client.watchQuery({ query }).subscribe(({ data }) => {
  document.title = `${z.array(Book).parse(data.books).length} books`;
});
