const left = 1, right = left;
export default right;
