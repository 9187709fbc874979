import {
  AfterLoad,
  ChildEntity,
  Column,
  DeleteDateColumn,
  Entity,
  JoinColumn,
  JoinTable,
  ManyToMany,
  ManyToOne,
  OneToMany,
  PrimaryColumn,
  type Relation,
  RelationId,
  TableInheritance,
  VersionColumn,
  ViewColumn,
  ViewEntity,
} from 'typeorm';

export class Address {
  @Column() city!: string;
  @Column() street!: string;
}

@Entity()
export class User {
  @PrimaryColumn() id!: number;
  @Column() first!: string;
  @Column() last!: string;
  @Column({ unique: true }) email!: string;
  @Column({ select: false }) password!: string;
  @Column(() => Address) address!: Address;
  @OneToMany(() => Post, (post) => post.author) posts!: Post[];
  @OneToMany(() => Comment, (comment) => comment.author, { lazy: true }) comments!: Promise<Comment[]>;
  @OneToMany(() => Letter, (letter) => letter.to) letters!: Letter[];

  get fullName() {
    return `${this.first} ${this.last}`;
  }

  get titles() {
    return (this.posts ?? []).map((post) => post.title);
  }

  greet(word: string) {
    return `${word}, ${this.first}`;
  }
}

@Entity()
export class Letter {
  @PrimaryColumn() id!: number;
  @ManyToOne(() => User, (user) => user.letters)
  @JoinColumn({ referencedColumnName: 'email' })
  to!: Relation<User>;
}

export class Review {
  @Column() stars!: number;
  @ManyToOne(() => User) by!: Relation<User> | null;
}

@Entity()
export class Post {
  @PrimaryColumn() id!: number;
  @Column() title!: string;
  @Column() body!: string;
  @VersionColumn() version!: number;
  @Column(() => Review) review!: Review;
  @ManyToOne(() => User, (user) => user.posts, { eager: true, nullable: false }) author!: Relation<User>;
  @RelationId((post: Post) => post.author) writerId!: number;
  @OneToMany(() => Comment, (comment) => comment.post) comments!: Comment[];
  @OneToMany(() => Like, (like) => like.post) likes!: Like[];
  @ManyToMany(() => Tag, (tag) => tag.posts) @JoinTable() tags!: Tag[];
}

@Entity('comment')
export class Comment {
  @PrimaryColumn() id!: number;
  @Column() text!: string;
  @Column() isHidden!: boolean;
  @Column({ transformer: { from: (cents: number) => cents / 100, to: (whole: number) => whole * 100 } })
  tip!: number;
  @DeleteDateColumn() deletedAt!: Date;
  @ManyToOne(() => Post, (post) => post.comments) post!: Relation<Post>;
  @ManyToOne(() => User, (user) => user.comments) author!: Relation<User>;
}

@Entity('like')
export class Like {
  @PrimaryColumn() postId!: number;
  @PrimaryColumn() userId!: number;
  @ManyToOne(() => Post, (post) => post.likes) post!: Relation<Post>;
}

@Entity()
export class Tag {
  @PrimaryColumn() id!: number;
  @Column() name!: string;
  @Column() color!: string;
  @ManyToMany(() => Post, (post) => post.tags) posts!: Post[];
  label!: string;

  @AfterLoad()
  makeLabel() {
    this.label = `${this.color} ${this.name}`;
    if (this.name === 'busy') this.label += ` (${this.posts?.length ?? 0})`;
  }
}

@Entity()
@TableInheritance({ column: { type: 'varchar', name: 'kind' } })
export class Media {
  @PrimaryColumn() id!: number;

  get summary() {
    return 'a file';
  }
}

@ChildEntity()
export class Video extends Media {
  @Column({ nullable: true }) seconds!: number;

  override get summary() {
    return `${this.seconds} s`;
  }
}

@ViewEntity({ expression: 'SELECT "postId", "userId" FROM "like"' })
export class LikeView {
  @ViewColumn() postId!: number;
  @ViewColumn() userId!: number;
}
