import { Body, Controller, Get, NotFoundException, Param, ParseIntPipe, Patch, Query } from '@nestjs/common';
import { ApiNotFoundResponse } from '@nestjs/swagger';
import { ApiDto } from 'impl_dto.macro/nest';
import { projection } from 'impl_dto.macro/prisma';
import { Database } from './database.js';
import { EditPost, toChanges } from './edit-post.dto.js';
import { PostPreview, PostResponse } from './responses.js';

@Controller('posts')
export class PostsController {
  constructor(private readonly db: Database) {}

  @Get()
  @ApiDto(PostPreview.Vec, {
    description: 'The first 20 posts. With `fields`, only the fields that it names.',
  })
  list(@Query('fields') fields?: string) {
    return projection(this.db.post, PostPreview).findMany({ orderBy: { id: 'asc' }, take: 20 }, { fields });
  }

  @Get(':id')
  @ApiDto(PostResponse, { description: 'The post' })
  @ApiNotFoundResponse({ description: 'There is no such post' })
  async find(@Param('id', ParseIntPipe) id: number) {
    const post = await projection(this.db.post, PostResponse).findUnique({ where: { id } });
    if (!post) throw new NotFoundException();
    return post;
  }

  @Patch(':id')
  @ApiDto(PostResponse, { description: 'The post as it now is' })
  @ApiNotFoundResponse({ description: 'There is no such post' })
  async edit(@Param('id', ParseIntPipe) id: number, @Body() body: EditPost) {
    if (!(await this.db.post.count({ where: { id } }))) throw new NotFoundException();
    return projection(this.db.post, PostResponse).update({ where: { id }, data: toChanges(body) });
  }
}
