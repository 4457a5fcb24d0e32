export const refineTasks = {};
