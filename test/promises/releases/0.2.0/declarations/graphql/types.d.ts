import type { ApolloServerPlugin, BaseContext } from '@apollo/server';
import type { DocumentNode, GraphQLSchema } from 'graphql';
import type { RecommenderConfig } from '../base/config.js';
import type { Logger } from '../base/logger.js';
import type { RelevanceFunction } from '../recommender/types.js';
import type { HostMethods } from './methodInputs.js';
export type { RecommenderMethods } from './methodInputs.js';
export interface RecommenderOptions {
    readonly databaseUrl?: string;
    readonly dataDir?: string;
    readonly config?: RecommenderConfig;
    readonly relevance?: RelevanceFunction;
    readonly logger?: Logger;
    readonly worker?: boolean;
    readonly nullableRootFields?: boolean;
}
export interface Identity {
    readonly userId?: string | number | bigint | null;
    readonly admin?: boolean;
}
export type Identify<Context> = (context: Context) => Identity | null | undefined | Promise<Identity | null | undefined>;
type Anything = any;
export interface SchemaModule {
    readonly typeDefs: DocumentNode;
    readonly resolvers: Record<string, Anything>;
}
export interface YogaHooks {
    onRequestParse(event: Anything): {
        onRequestParseDone(event: Anything): void;
    };
    onExecute(event: Anything): void;
    onResponse(event: Anything): void;
}
export interface Recommender extends HostMethods, SchemaModule {
    readonly subgraph: SchemaModule;
    extendSchema(schema: GraphQLSchema): GraphQLSchema;
    plugin<Context extends BaseContext = Anything>(options: {
        readonly identify: Identify<Context>;
    }): ApolloServerPlugin<Context> & YogaHooks;
    close(): Promise<void>;
}
