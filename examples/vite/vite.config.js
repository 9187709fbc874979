import implDto from 'impl_dto.macro/vite';

export default { plugins: [implDto()] };
