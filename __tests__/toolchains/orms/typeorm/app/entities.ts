import { Exclude, Expose } from 'class-transformer';
import { Column, Entity, ManyToOne, OneToMany, PrimaryColumn, type Relation } from 'typeorm';

@Entity()
export class Team {
  @PrimaryColumn() id!: number;
  @Column() name!: string;
}

@Entity()
export class User {
  @PrimaryColumn() id!: number;
  @Column() @Exclude() first!: string;
  @Column() @Exclude() last!: string;
  @Column() @Exclude() password!: string;
  @ManyToOne(() => Team) team?: Team | null;
  @OneToMany(() => Photo, (photo) => photo.user) photos?: Photo[];

  @Expose()
  get name() {
    return `${this.first} ${this.last}`;
  }
}

@Entity()
export class Photo {
  @PrimaryColumn() url!: string;
  @Column() @Exclude() storageKey!: string;
  @ManyToOne(() => User, (user) => user.photos) user?: Relation<User>;
}
